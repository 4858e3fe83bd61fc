// Package analysis finds the expressions of C programs whose order of evaluation is undefined or unspecified.
package analysis

import (
	"context"
	"errors"

	"seqpoint/analysis/internal/codes"
)

// Errors that callers can test for.
var (
	ErrNotOpen      = errors.New("the file is not open")
	ErrNoExpression = errors.New("no full expression here")
)

// Code describes one kind of finding.
type Code struct {
	Name     string
	Summary  string
	Severity Severity // of a finding that is not certainly undefined; one that is, is an error
	Enabled  bool     // by default
}

// Codes lists every kind of finding.
func Codes() []Code {
	all := make([]Code, len(codes.All))
	for i, c := range codes.All {
		all[i] = Code{c.Name, c.Summary, Severity(c.Severity), c.Enabled}
	}
	return all
}

// Models lists the names of the models, the default first.
func Models() []string { return []string{"c11", "n908", "n926"} }

// Views lists the names of an explanation's views, the default first.
func Views() []string { return []string{"orderings", "events", "tree", "locks", "footprints"} }

// Workspace is a set of C files, on disk or open in an editor. Its methods are safe for concurrent use.
type Workspace struct{}

// NewWorkspace returns an empty workspace, or an error that names the invalid option and its valid values.
func NewWorkspace(options Options) (*Workspace, error) { return &Workspace{}, nil }

// Configure replaces the options. After an error the old ones stay. Open files need new reports afterwards.
func (w *Workspace) Configure(options Options) error { return nil }

// Open sets the text of a file, which then overrides the disk. The path need not exist. It does no analysis.
func (w *Workspace) Open(path, text string) {}

// OpenReader is Open for a file as saved, in any encoding.
func (w *Workspace) OpenReader(path string, r interface{ Read([]byte) (int, error) }) error {
	return nil
}

// Edit changes an open file. Positions past the end of a line or of the file mean that end. It does no analysis.
func (w *Workspace) Edit(path string, edit Edit) error { return nil }

// Close forgets an open file's text; the disk counts again.
func (w *Workspace) Close(path string) {}

// Snapshot returns an open file as it is now, or ErrNotOpen. It does no analysis.
func (w *Workspace) Snapshot(path string) (*Snapshot, error) { return &Snapshot{}, nil }

// Refresh looks at the disk again: at the given files, which were created, changed or deleted; or, with none
// given, at every header, database and configuration file that the open files depend on.
func (w *Workspace) Refresh(paths ...string) {}

// Stale returns the open files whose last report is out of date because of something outside them: a header, a
// callee in another file, the configuration. It is cheap. Ask after each Report, Close, Refresh and Index.
func (w *Workspace) Stale() []string { return nil }

// Index reads the C files under Options.Roots that it has not read yet or that have changed, so that calls into
// them are understood. It gives way to work on open files. Progress may be nil.
func (w *Workspace) Index(ctx context.Context, progress func(done, total int)) error { return nil }

// Check analyses files, and the C files under folders, as one program. Open files count with their open text.
// What cannot be read is a notice in the report. Progress may be nil; its calls do not overlap.
func (w *Workspace) Check(ctx context.Context, paths []string, progress func(done, total int)) (*Report, error) {
	return &Report{}, nil
}

// Snapshot is an open file at one moment. Its text never changes. Its methods analyse as much as they need,
// one at a time for each file, and return the context's error when it is cancelled.
type Snapshot struct{}

// Report returns the findings and notices of the file.
func (s *Snapshot) Report(ctx context.Context) (*Report, error) { return &Report{}, nil }

// Hover returns what there is to say about a position, or nil.
func (s *Snapshot) Hover(ctx context.Context, at Position) (*Hover, error) { return nil, nil }

// Explain describes the full expression at a position, or returns ErrNoExpression. Column zero means the line's
// first faulty expression or else its first; line zero means the file's last.
func (s *Snapshot) Explain(ctx context.Context, at Position) (*Explanation, error) {
	return nil, ErrNoExpression
}

// Explainable reports whether a position lies in a full expression whose order is worth explaining.
func (s *Snapshot) Explainable(ctx context.Context, at Position) (bool, error) { return false, nil }

// Fixes returns the fixes for the findings whose full expressions touch a range.
func (s *Snapshot) Fixes(ctx context.Context, in Range) ([]Fix, error) { return nil, nil }
