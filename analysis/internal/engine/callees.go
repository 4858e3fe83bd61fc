package engine

import (
	"context"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Of a database with more files than wholeDatabase, a check reads only those that seem to define what is called, up to
// calleeDepth files away.
const (
	wholeDatabase = 1000
	calleeDepth   = 3
)

// readCallees adds to the program files in which nothing is reported: those of the databases that list a checked file,
// and if asked those of the workspace.
func (c *check) readCallees(ctx context.Context, workspace bool, r *Report) error {
	env := c.engine.environment.Load()
	var paths, checked []string
	var called []source.Name
	for _, f := range c.files {
		if checked = append(checked, f.path); f.setup != nil {
			called = append(called, f.called...)
		}
	}
	if paths = env.Companions(checked); workspace {
		paths = append(paths, workspaceSources(env)...)
	}
	slices.Sort(paths)
	slices.Sort(checked)
	paths = slices.DeleteFunc(slices.Compact(paths), func(path string) bool {
		_, found := slices.BinarySearch(checked, path)
		return found
	})
	if workspace || len(paths) <= wholeDatabase {
		_, err := c.readAll(ctx, paths)
		return err
	}

	r.Notices = append(r.Notices, Notice{Kind: notice.Assumption, Message: fmt.Sprintf(
		"of the database's %d other files, only those within %d calls were read; --index reads all", len(paths), calleeDepth)})
	defines := make([][]string, len(paths))
	err := each(ctx, len(paths), cores(), func(i int) { defines[i] = c.engine.scanFile(paths[i]) })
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
	c.progress.total += len(paths)
	called := make([][]source.Name, len(paths))
	err := each(ctx, len(paths), cores(), func(i int) {
		_ = c.engine.Contain(paths[i], func() {
			u := newUnit(c.engine, c.program, paths[i], indexing)
			if all, _ := u.read(ctx, c.engine.setUp(ctx, paths[i], false), &c.shared); all != nil {
				called[i] = all.called()
			}
		})
		c.progress.advance()
	})
	return slices.Concat(called...), err
}
