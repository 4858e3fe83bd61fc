package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/aymanbagabas/go-udiff"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/report"
)

// maxFixRounds bounds how often the files are checked again, for fixes that overlap or lay bare another fault.
const maxFixRounds = 10

// fixer applies fixes to buffers of a workspace. Nothing is written until all of them have been made.
type fixer struct {
	workspace *analysis.Workspace
	saved     map[string][]byte // the files as they were
	count     int
}

// fixAll returns the report on what is left.
func (x *fixer) fixAll(ctx context.Context, result *analysis.Report, check checkFunc) (*analysis.Report, error) {
	for range maxFixRounds {
		if len(result.Fixes) == 0 {
			break
		}
		err := x.apply(result.Fixes)
		if err == nil {
			result, err = check(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}

func comparePositions(a, b analysis.Position) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

// apply goes from the end of each file, and passes over a fix that reaches into one that it has made.
func (x *fixer) apply(fixes []analysis.Fix) error {
	end := func(f analysis.Fix) analysis.Position { return f.Edits[len(f.Edits)-1].End }
	slices.SortStableFunc(fixes, func(a, b analysis.Fix) int { return comparePositions(end(b), end(a)) })
	edited := map[string]analysis.Position{} // from where on
	for _, fix := range fixes {
		path := fix.Finding.File
		if from, ok := edited[path]; ok && comparePositions(end(fix), from) >= 0 {
			continue
		}
		if err := x.open(path); err != nil {
			return err
		}
		for _, edit := range slices.Backward(fix.Edits) {
			if err := x.workspace.Edit(path, edit); err != nil {
				return err
			}
		}
		edited[path] = fix.Edits[0].Start
		x.count++
	}
	return nil
}

// open refuses a file that has changed since it was checked.
func (x *fixer) open(path string) (err error) {
	if x.saved[path] != nil {
		return nil
	}
	if x.saved[path], err = os.ReadFile(path); err != nil {
		return err
	}
	if x.workspace.HasChanged(path) {
		return fmt.Errorf("%s changed while it was being checked", path)
	}
	return x.workspace.OpenReader(path, bytes.NewReader(x.saved[path]))
}

// each calls use with the new bytes of every fixed file, once it has all of them.
func (x *fixer) each(use func(path string, fixed []byte) error) error {
	fixed := map[string][]byte{}
	for path, saved := range x.saved {
		snapshot, err := x.workspace.Snapshot(path)
		if err == nil {
			fixed[path], err = snapshot.Rewrite(saved)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	var errs []error
	for _, path := range slices.Sorted(maps.Keys(fixed)) {
		errs = append(errs, use(path, fixed[path]))
	}
	return errors.Join(errs...)
}

func (x *fixer) write() error {
	return x.each(func(path string, fixed []byte) error {
		if now, err := os.ReadFile(path); err != nil || !bytes.Equal(now, x.saved[path]) {
			return fmt.Errorf("%s changed while it was being checked, and is not fixed", path)
		}
		return writeWhole(path, fixed)
	})
}

// diff writes a patch for git apply or patch -p1, in the files' own encodings.
func (x *fixer) diff(w io.Writer, dir string, terminal bool) error {
	return x.each(func(path string, fixed []byte) error {
		name, err := filepath.Rel(dir, path)
		if err != nil {
			name = path
		}
		name = filepath.ToSlash(name)
		patch := udiff.Unified("a/"+name, "b/"+name, string(x.saved[path]), string(fixed))
		if terminal {
			patch = report.PrintableLines(patch)
		}
		_, err = io.WriteString(w, patch)
		return err
	})
}
