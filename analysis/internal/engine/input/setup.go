package input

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

// Setup is the project's answers for one file, in the forms that the stages take. It is immutable.
type Setup struct {
	*project.File
	Path        string
	Environment *Environment
	Config      *preprocess.Config
	Rules       order.Model
	Declared    []library.Declaration
	// Notes are the notices of File, and those that came up in setting up.
	Notes []Notice
}

// Includers returns the files that are known to include a header.
type Includers func(header string) []string

// SetUp returns the setup of a file. Unless known is nil, a header takes the flags of a file that includes it, which is
// sought nearby and then among the known ones.
func (in *Inputs) SetUp(ctx context.Context, path string, known Includers) *Setup {
	env := in.environment.Load()
	s := &Setup{File: env.File(path), Path: path, Environment: env}
	s.Config = env.config(s.Compilation)
	if known != nil && !s.Listed && !s.CPlusPlus && !s.Excluded && language.IsHeaderName(path) {
		if includer, searchedAll := in.findIncluder(ctx, env, path, known); includer != "" {
			s.borrow(includer, path)
		} else if !searchedAll {
			s.Notes = append(s.Notes, FileNotice(notice.Assumption, path,
				fmt.Sprintf("analysed by itself: no file that includes it was found among the nearest %d", maxFilesSearched)))
		}
	}
	s.Config.Inactive = true

	// The project has checked the model's name.
	s.Rules, _ = order.LookupModel(s.Model)
	s.Rules.Partitions = s.Partitions
	for _, n := range s.Notices {
		s.Notes = append(s.Notes, ProjectNotice(n))
	}
	for _, effect := range s.Effects {
		declaration, err := library.ParseDeclaration(effect.Function, effect.Notation)
		if err != nil {
			s.Notes = append(s.Notes, notice.New(Where{Other: effect.FilePosition}, notice.Configuration, err.Error()))
			continue
		}
		s.Declared = append(s.Declared, declaration)
	}
	return s
}

func (s *Setup) borrow(includer, path string) {
	own, lender := *s.File, s.Environment.File(includer)
	own.Compilation, own.Model = lender.Compilation, lender.Model
	s.File = &own
	s.Config = s.Environment.config(lender.Compilation)
	s.Config.Includer = includer
	s.Notes = append(s.Notes, FileNotice(notice.Assumption, path, fmt.Sprintf("analysed as included by %s", includer)))
}

func (env *Environment) config(c *toolchain.Compilation) *preprocess.Config {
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

// IsLeftAlone reports whether the file is not to be analysed whatever it holds.
func (s *Setup) IsLeftAlone() bool { return s.Excluded || s.CPlusPlus }
