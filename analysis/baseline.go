package analysis

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"sync"

	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/project/worktree"
	"seqpoint/analysis/internal/source"
)

// Coverage is what Report.Baseline needs to know of a check, beside its findings and files.
type Coverage struct {
	// Paths are those given to Check, where "" stands for Options.Database. Roots and Index are as in Options.
	Paths, Roots []string
	Index        bool
	// Sketches identify the bodies of the functions with findings, by file and then by name.
	Sketches map[string]map[string]string
}

func coverageOf(o *Options, paths []string) *Coverage {
	c := &Coverage{Paths: paths, Roots: o.Roots, Index: o.Index, Sketches: map[string]map[string]string{}}
	if len(c.Roots) == 0 {
		c.Roots = []string{o.Dir}
	}
	return c
}

func entriesOf(findings []Finding) []baseline.Entry {
	entries := make([]baseline.Entry, len(findings))
	for i, f := range findings {
		entries[i] = baseline.Entry{
			File: f.File, Function: f.Function, Code: f.Code, Expression: f.Text,
			Consequence: string(f.Consequence), LineDigest: baseline.LineDigest(f.SourceLine),
		}
	}
	return entries
}

// sourcesOf gives the texts that some expressions were analysed in. It makes each sketch once, when it is asked for.
func sourcesOf(faulty []*report.Expression) baseline.Sources {
	texts, sketches := map[string]*source.Text{}, map[[2]string]func() string{}
	for _, x := range faulty {
		file := x.Location().File
		texts[file.Path] = file.Text
		if x.Item.Body != 0 && file == x.Item.File {
			sketches[[2]string{file.Path, x.Function()}] = sync.OnceValue(func() string { return baseline.Sketch(bodyOf(x.Item)) })
		}
	}
	return baseline.Sources{
		Text: func(file string) string {
			if text := texts[file]; text != nil {
				return text.String()
			}
			return ""
		},
		Sketch: func(file, function string) string {
			if sketch := sketches[[2]string{file, function}]; sketch != nil {
				return sketch()
			}
			return ""
		},
	}
}

func bodyOf(function preprocess.Placed) string {
	first, last := function.Locate(function.Tokens[function.Body]), function.Locate(function.Tokens[len(function.Tokens)-1])
	return first.File.Text.Slice(first.Start, last.End)
}

// applyBaselines takes out the findings that the baselines accept. For a check it also completes the coverage, and notes
// the entries whose findings are gone.
func (r *Report) applyBaselines(from *report.Report, coverage *Coverage) {
	sources := sourcesOf(from.Faulty)
	r.Coverage = coverage
	for _, b := range from.Baselines {
		entries := entriesOf(r.Findings)
		accepting, left := b.Match(entries, sources)
		var kept []Finding
		for i, f := range r.Findings {
			if accepting[i] == nil {
				kept = append(kept, f)
			}
		}
		r.Stats.Baselined, r.Findings = r.Stats.Baselined+len(r.Findings)-len(kept), kept
		if coverage != nil {
			gone, _ := r.checkFor(b.Path, entries).Partition(left)
			r.noteGone(gone)
		}
	}
	if coverage != nil {
		coverage.addSketches(r.Findings, sources)
	}
}

func (c *Coverage) addSketches(findings []Finding, sources baseline.Sources) {
	for _, f := range findings {
		if c.Sketches[f.File] == nil {
			c.Sketches[f.File] = map[string]string{}
		}
		c.Sketches[f.File][f.Function] = sources.Sketch(f.File, f.Function)
	}
}

func (r *Report) noteGone(entries []baseline.Entry) {
	for _, e := range entries {
		message := fmt.Sprintf("%s is in the baseline but is gone: `%s`", e.Code, e.Expression)
		if e.Function != "" {
			message += " in " + e.Function
		}
		r.Notices = append(r.Notices, Notice{Location{File: e.File}, NoticeBaseline, message})
	}
}

// checkFor describes the check to the baseline at a path.
func (r *Report) checkFor(path string, findings []baseline.Entry) *baseline.Check {
	return &baseline.Check{
		Findings: findings, Checked: r.Checked, Indexed: r.Coverage.Index,
		Database:  slices.ContainsFunc(r.Coverage.Paths, func(path string) bool { return path == "" || project.IsDatabase(path) }),
		Unchecked: sync.OnceValue(func() []string { return r.unchecked(filepath.Dir(path)) }),
	}
}

// unchecked returns the C files under the roots that the check was not given. A baseline's folder stands for the roots
// below it.
func (r *Report) unchecked(baselineFolder string) (files []string) {
	given := pathname.SetOf(slices.Concat(r.Coverage.Paths, r.Checked))
	isGiven := func(path string) bool { return pathname.IsUnderAny(path, given) }
	tops := map[string]bool{}
	for _, root := range r.Coverage.Roots {
		if pathname.IsUnder(baselineFolder, root) {
			root = baselineFolder
		}
		tops[root] = true
	}
	for top := range tops {
		found, _ := worktree.Sources(top, top, worktree.Filter{Headers: true, Excluded: isGiven, Listed: func() []string { return nil }})
		files = append(files, found...)
	}
	return files
}

// Baseline returns the text of a baseline file at a path that accepts the findings of a check. It keeps the entries that the
// file there now has, unless the check shows that their findings are gone. The check must have been made with
// Options.NoBaseline.
func (r *Report) Baseline(path string) ([]byte, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	old, err := baseline.Read(path)
	if err != nil {
		if !errors.Is(err, fs.ErrNotExist) && source.StampOf(path).Size > 0 {
			return nil, err
		}
		old = &baseline.Baseline{Path: path}
	}
	checked := *r
	if checked.Coverage == nil { // the report on an open file
		checked.Coverage = new(Coverage)
	}
	return old.Update(checked.checkFor(path, entriesOf(r.Findings)), baseline.Sources{
		Text: func(file string) string {
			text, _ := source.ReadFile(file) // standard input has no file
			return text
		},
		Sketch: func(file, function string) string { return checked.Coverage.Sketches[file][function] },
	}).Bytes(), nil
}
