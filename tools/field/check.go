package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// report is the part of seqpoint's JSON that the benchmark reads.
type report struct {
	Version  int
	Findings []finding
	Notices  []struct{ File, Kind, Message string }
	Stats    struct{ Files int }
}

type finding struct {
	File                                 string
	Line, Column, EndLine                int
	Code, Severity, Consequence, Message string
	Orderings                            [][]event
	Related                              []struct{ Line, Column int } // the other access comes first
}

type event struct {
	File string // empty if it is the finding's
	Line int
}

func (f finding) place() fileLine { return fileLine{f.File, f.Line} }

func (f finding) summary() string {
	return fmt.Sprintf("%s, %s, %s", f.Severity, f.Code, cmp.Or(f.Consequence, "-"))
}

// isWarning reports whether the finding is an error or a warning.
func (f finding) isWarning() bool { return f.Severity != "information" }

// touches reports whether a line is in the finding's full expression, which reaches from its first event to its last.
func (f finding) touches(p fileLine) bool {
	if p.file != f.File {
		return false
	}
	first, last := f.Line, max(f.Line, f.EndLine)
	for _, ordering := range f.Orderings {
		for _, e := range ordering {
			if e.File == "" && e.Line > 0 {
				first, last = min(first, e.Line), max(last, e.Line)
			}
		}
	}
	return first <= p.line && p.line <= last
}

// check runs seqpoint on folders and globs in a tree. Status 1 means findings. Status 2 means an incomplete check, but
// is also that of a Go panic, so the report decides.
func (b benchmark) check(ctx context.Context, root string, checked []string, flags ...string) ([]finding, error) {
	paths, err := expand(root, checked)
	if err != nil {
		return nil, err
	}
	var stdout, stderr bytes.Buffer
	args := slices.Concat([]string{"check", "--format", "json"}, flags, []string{"--"}, paths)
	cmd := exec.CommandContext(ctx, b.seqpoint, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = root, &stdout, &stderr
	failure := cmd.Run()
	status := cmd.ProcessState.ExitCode()
	if status < 0 || status > 2 || status == 2 && stdout.Len() == 0 {
		return nil, fmt.Errorf("seqpoint failed: %w\n%s", failure, firstLines(stderr.String()))
	}
	var r report
	if err := json.Unmarshal(stdout.Bytes(), &r); err != nil {
		return nil, fmt.Errorf("unreadable JSON: %w\n%s", err, firstLines(stderr.String()))
	}
	if r.Version != 1 || r.Findings == nil {
		return nil, errors.New("unreadable JSON: not a report of version 1")
	}
	explained := false
	for _, n := range r.Notices {
		switch n.Kind {
		case "internal":
			return nil, fmt.Errorf("seqpoint crashed in %s: %s", n.File, n.Message)
		case "limit", "unreadable", "configuration":
			explained = true
			fmt.Fprintf(b.progress, "  incomplete: %s: %s [%s]\n", n.File, n.Message, n.Kind)
		}
	}
	switch {
	case r.Stats.Files == 0:
		return nil, errors.New("seqpoint checked no file")
	case status == 2 && !explained:
		return nil, fmt.Errorf("seqpoint failed: %w\n%s", failure, firstLines(stderr.String()))
	}
	for i := range r.Findings {
		r.Findings[i].File = path.Clean(filepath.ToSlash(r.Findings[i].File))
	}
	return r.Findings, nil
}

// firstLines cuts a stack dump to the part that says what happened.
func firstLines(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return strings.Join(lines[:min(20, len(lines))], "\n")
}
