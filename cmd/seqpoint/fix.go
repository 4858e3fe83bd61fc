package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/linediff"
	"seqpoint/cmd/seqpoint/internal/report"
	"seqpoint/cmd/seqpoint/internal/safefile"
)

// maxFixRounds bounds how often the files are checked again, for fixes that overlap or lay bare another fault.
const maxFixRounds = 10

var errChangedMeanwhile = errors.New("it changed while it was being checked")

// fixer applies fixes to buffers of a workspace. Nothing is written until all of them have been made.
type fixer struct {
	workspace *analysis.Workspace
	files     map[string]*fixedFile // by real path, which is also the name of the buffer
}

type fixedFile struct {
	name         string // as in the first of its findings
	saved, fixed []byte
	count        int
	err          error // why the file is left as it is
}

// fixAll makes the fixes of a report and, if write is set, saves them. It returns the report to show: on what is left on
// the disk if it has written, and otherwise the given one. A file that cannot be fixed gets a notice there.
func (x *fixer) fixAll(ctx context.Context, first *analysis.Report, check checkFunc, write bool) (_ *analysis.Report, err error) {
	result := first
	for range maxFixRounds {
		if !x.apply(result.Fixes) {
			break
		}
		if result, err = check(ctx); err != nil {
			return nil, err
		}
	}
	undone := false
	for _, path := range slices.Sorted(maps.Keys(x.files)) {
		if file := x.files[path]; file.err == nil {
			if file.err = x.finish(path, file, write); file.err != nil {
				x.workspace.Close(path)
				undone = true
			}
		}
	}
	switch {
	case !write:
		result = first
	case undone:
		if result, err = check(ctx); err != nil {
			return nil, err
		}
	}
	result.Notices = append(result.Notices, x.dropFailed()...)
	return result, nil
}

func comparePositions(a, b analysis.Position) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

// apply reports whether it has changed any buffer.
func (x *fixer) apply(fixes []analysis.Fix) (changed bool) {
	byName, byPath := map[string][]analysis.Fix{}, map[string][]analysis.Fix{}
	for _, fix := range fixes {
		byName[fix.Finding.File] = append(byName[fix.Finding.File], fix)
	}
	// A file that is checked under two names has each fix twice, and the two sets may declare the same variables.
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		if path := analysis.RealPath(name); byPath[path] == nil {
			byPath[path] = byName[name]
		}
	}
	for path, fixes := range byPath {
		if x.files[path] == nil {
			x.files[path] = x.open(path, fixes[0].Finding.File)
		}
		if file := x.files[path]; file.err == nil {
			edits, count := disjointEdits(fixes)
			file.count, file.err, changed = file.count+count, x.workspace.EditAll(path, edits), true
		}
	}
	return changed
}

// disjointEdits goes from the end of the file, and passes over a fix that reaches into one that it has taken.
func disjointEdits(fixes []analysis.Fix) (edits []analysis.Edit, count int) {
	end := func(f analysis.Fix) analysis.Position { return f.Edits[len(f.Edits)-1].End }
	slices.SortStableFunc(fixes, func(a, b analysis.Fix) int { return comparePositions(end(b), end(a)) })
	var editedFrom analysis.Position
	for _, fix := range fixes {
		if count == 0 || comparePositions(end(fix), editedFrom) < 0 {
			edits, editedFrom, count = append(edits, fix.Edits...), fix.Edits[0].Start, count+1
		}
	}
	return edits, count
}

func (x *fixer) open(path, name string) *fixedFile {
	file := &fixedFile{name: name}
	file.saved, file.err = os.ReadFile(path)
	switch {
	case file.err != nil:
	case x.workspace.HasChanged(name):
		file.err = errChangedMeanwhile
	default:
		file.err = x.workspace.OpenReader(path, bytes.NewReader(file.saved))
	}
	return file
}

// finish encodes a buffer as its file was, and if asked writes it.
func (x *fixer) finish(path string, file *fixedFile, write bool) error {
	snapshot, err := x.workspace.Snapshot(path)
	if err != nil {
		return err
	}
	if file.fixed, err = snapshot.Rewrite(file.saved); err != nil || !write {
		return err
	}
	switch now, _ := os.ReadFile(path); {
	case bytes.Equal(now, file.fixed): // through a hard link
		return nil
	case !bytes.Equal(now, file.saved):
		return errChangedMeanwhile
	}
	return safefile.Write(path, file.fixed)
}

// dropFailed forgets the files that are left as they are, and returns a notice for each.
func (x *fixer) dropFailed() (notices []analysis.Notice) {
	for _, path := range slices.Sorted(maps.Keys(x.files)) {
		if file := x.files[path]; file.err != nil {
			notices = append(notices, analysis.Notice{
				Location: analysis.Location{File: file.name}, Kind: report.NoticeUnwritable, Message: "not fixed: " + file.err.Error(),
			})
			delete(x.files, path)
		}
	}
	return notices
}

func (x *fixer) count() (fixes int) {
	for _, file := range x.files {
		fixes += file.count
	}
	return fixes
}

// diff writes a patch in the files' own encodings. It names their real paths, since patch refuses a link.
func (x *fixer) diff(w io.Writer, dir string, terminal bool) error {
	dir = analysis.RealPath(dir)
	for _, path := range slices.Sorted(maps.Keys(x.files)) {
		name, err := filepath.Rel(dir, path)
		if err != nil {
			name = path
		}
		patch := linediff.Patch(filepath.ToSlash(name), string(x.files[path].saved), string(x.files[path].fixed))
		if terminal {
			patch = report.PrintableLines(patch)
		}
		if _, err := io.WriteString(w, patch); err != nil {
			return err
		}
	}
	return nil
}
