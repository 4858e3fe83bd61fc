package engine

import (
	"context"
	"fmt"

	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/project/toolchain"
)

// setup is the project's answers for one file, in the forms that the stages take. It is immutable.
type setup struct {
	*project.File
	environment *environment
	config      *preprocess.Config
	model       order.Model
	declared    []library.Declaration
	notices     []Notice
}

// setUp returns the setup of a file. If borrow is set, a header takes the flags of a file that includes it.
func (e *Engine) setUp(ctx context.Context, path string, borrow bool) *setup {
	env := e.environment.Load()
	s := &setup{File: env.File(path), environment: env}
	s.config = env.config(s.Compilation)
	if borrow && !s.Listed && !s.CPlusPlus && !s.Excluded && language.IsHeaderName(path) {
		if includer, searchedAll := e.findIncluder(ctx, env, path); includer != "" {
			s.borrow(includer, path)
		} else if !searchedAll {
			s.notices = append(s.notices, fileNotice(notice.Assumption, path,
				fmt.Sprintf("analysed by itself: no file that includes it was found among the nearest %d", maxFilesSearched)))
		}
	}
	s.config.Inactive = true

	// The project has checked the model's name.
	s.model, _ = order.LookupModel(s.Model)
	s.model.Partitions = s.Partitions
	for _, n := range s.Notices {
		s.notices = append(s.notices, projectNotice(n))
	}
	for _, effect := range s.Effects {
		declaration, err := library.ParseDeclaration(effect.Function, effect.Notation)
		if err != nil {
			s.notices = append(s.notices, notice.New(Where{Other: effect.FilePosition}, notice.Configuration, err.Error()))
			continue
		}
		s.declared = append(s.declared, declaration)
	}
	return s
}

func (s *setup) borrow(includer, path string) {
	own, lender := *s.File, s.environment.File(includer)
	own.Compilation, own.Model = lender.Compilation, lender.Model
	s.File = &own
	s.config = s.environment.config(lender.Compilation)
	s.config.Includer = includer
	s.notices = append(s.notices, fileNotice(notice.Assumption, path, fmt.Sprintf("analysed as included by %s", includer)))
}

func (env *environment) config(c *toolchain.Compilation) *preprocess.Config {
	return &preprocess.Config{
		Predefined: c.Predefined, CommandLine: c.Defines,
		Quote: c.QuoteDirs, Angle: c.UserDirs, System: c.SystemDirs, Forced: c.Includes,
		Trigraphs: c.Standard.Trigraphs, Directory: c.Directory,
		Find: func(name, includer string) string {
			if path, ok := env.FindHeader(name, includer); ok {
				return path
			}
			return ""
		},
	}
}
