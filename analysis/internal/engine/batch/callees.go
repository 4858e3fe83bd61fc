package batch

import (
	"context"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/engine/index"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Of more other files than index.WholeProgram, a check reads only those that seem to define what is called, up to
// calleeDepth files away.
const calleeDepth = 3

// readCallees adds to the program files in which nothing is reported: the excluded ones among the given paths, those of the
// databases that list a checked file, and if asked those of the workspace.
func (c *check) readCallees(ctx context.Context, given []string, r *report.Report) error {
	env, workspace := c.Inputs.Environment(), c.options.Index
	var paths, checked []string
	var called []source.Name
	for _, f := range c.files {
		if env.Excluded(f.path) && !language.IsHeaderName(f.path) {
			paths = append(paths, f.path)
			continue
		}
		checked = append(checked, f.path)
		if f.code != nil {
			called = append(called, f.code.called...)
		}
	}
	if len(checked) == 0 {
		return nil
	}
	paths = append(paths, env.Companions(checked)...)
	for _, path := range given {
		if source.StampOf(path).Mode.IsDir() {
			paths = append(paths, env.ExcludedSources(path)...)
		}
	}
	if workspace {
		paths = append(paths, env.WorkspaceSources()...)
	}
	slices.Sort(paths)
	slices.Sort(checked)
	paths = slices.DeleteFunc(slices.Compact(paths), func(path string) bool {
		_, found := slices.BinarySearch(checked, path)
		return found
	})
	if workspace || len(paths) <= index.WholeProgram {
		_, err := c.readAll(ctx, paths)
		return err
	}

	r.Notices = append(r.Notices, input.Notice{Kind: notice.Assumption, Message: fmt.Sprintf(
		"of the program's %d other files, only those within %d calls were read; --index reads all", len(paths), calleeDepth)})
	defines := make([][]string, len(paths))
	err := work.Each(ctx, len(paths), work.Cores(), func(i int) { defines[i] = index.Scan(c.Inputs, paths[i]) })
	for depth := 0; depth < calleeDepth && err == nil; depth++ {
		wanted := map[string]bool{}
		for _, name := range called {
			wanted[name.String()] = true
		}
		var next []string
		for i, path := range paths {
			if slices.ContainsFunc(defines[i], func(name string) bool { return wanted[name] }) {
				next, defines[i] = append(next, path), nil
			}
		}
		called, err = c.readAll(ctx, next)
	}
	return err
}

// readAll returns what the files call. One that cannot be read only leaves its functions unknown.
func (c *check) readAll(ctx context.Context, paths []string) ([]source.Name, error) {
	c.progress.Total += len(paths)
	reader := index.Reader{Analyzer: c.Analyzer, Shared: &c.shared}
	called := make([][]source.Name, len(paths))
	err := work.Each(ctx, len(paths), work.Cores(), func(i int) {
		_ = c.Contain(paths[i], func() {
			to := program.Writer{Program: c.program, Path: paths[i]}
			if all, _ := reader.Read(ctx, c.Inputs.SetUp(ctx, paths[i], nil), to); all != nil {
				called[i] = all.Called()
			}
		})
		c.progress.Advance()
	})
	return slices.Concat(called...), err
}
