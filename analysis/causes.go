package analysis

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/fix"
)

// addCause also says, in a finding that was asked for although it is any-order, why it is otherwise quiet.
func addCause(f *Finding, x *report.Expression, c order.Conflict) {
	f.Cause = x.Cause(c)
	for best := range x.Settlements(c) {
		for _, s := range best {
			f.SettledBy = append(f.SettledBy, s.String())
		}
		break
	}
	if s, ok := x.AnyOrder(c); ok {
		f.Message += fmt.Sprintf(". This is quiet by default, since `%s` is declared any-order", s.Subject)
	}
}

// Settlement is a change that declares the cause of a finding any-order. It may be to other files than the finding's.
type Settlement struct {
	Title   string
	Finding Finding
	Edits   map[string][]Edit // by absolute path; as in Fix
}

// Settlements returns those of the first 20 findings whose full expressions touch a range, each once.
func (s *Snapshot) Settlements(ctx context.Context, in Range) (all []Settlement, err error) {
	here, err := s.file.Expressions(ctx, s.offsets(in))
	count := 0
	for _, x := range here {
		for _, c := range x.Reported[:min(len(x.Reported), maxFixed-count)] {
			count++
			for way := range x.Settlements(c) {
				one, ok := s.settlement(x, c, way)
				if ok && !slices.ContainsFunc(all, func(other Settlement) bool { return other.Title == one.Title }) {
					all = append(all, one)
				}
			}
		}
	}
	return all, err
}

func (s *Snapshot) settlement(x *report.Expression, c order.Conflict, subjects []report.Subject) (Settlement, bool) {
	edits := map[string][]Edit{}
	var names, elsewhere []string
	for _, subject := range subjects {
		site, ok := x.Declaration(c, subject)
		if !ok || !hasSource(site.Name) {
			return Settlement{}, false
		}
		file := site.Name.File
		if current, err := s.engine.Inputs.Read(file.Path); err != nil || current != file.Text && current.String() != file.Text.String() {
			return Settlement{}, false // the file has changed since it was analysed
		}
		edit := fix.AnyOrder(fix.File{Text: file.Text, C89: x.IsC89()}, site)
		at := s.location(preprocess.Location{File: file, Range: preprocess.Range{Start: edit.Start, End: edit.End}})
		if file.Path != s.path && edits[file.Path] == nil {
			elsewhere = append(elsewhere, filepath.Base(file.Path))
		}
		edits[file.Path], names = append(edits[file.Path], Edit{at.Range, edit.Text}), append(names, "`"+subject.Subject.String()+"`")
	}
	title := "Declare " + strings.Join(names, ", ") + " any-order"
	if len(elsewhere) > 0 {
		title += " in " + strings.Join(elsewhere, ", ")
	}
	return Settlement{title, s.finding(x, c), edits}, true
}
