// Package survey keeps the findings of the workspace's closed files current.
//
// A standing check reads the files by the rules of any other, into the program of the open files. A file is judged again
// when a summary that its verdicts rest on has changed. Its tokens are made only to give findings their places, and are
// dropped afterwards.
package survey

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/engine/batch"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/source"
)

// MaxFiles is the number of C files, headers apart, past which a workspace is not surveyed.
const MaxFiles = 3000

// ErrTooLarge says that a workspace is past that limit, or that of the index.
var ErrTooLarge = fmt.Errorf("the workspace has more than %d C files, or more code than the index holds", MaxFiles)

// Survey is that of one workspace. It is safe for concurrent use.
type Survey struct {
	analyzer   *unit.Analyzer
	program    *program.Program
	foreground *work.Foreground
	list       atomic.Pointer[list]

	mu     sync.RWMutex // guards the fields below; Read shares it
	check  *batch.Standing
	placed map[string]*placement // of the files that were last reported to have something
}

// list is the files that a check of the workspace would be given, each sorted.
type list struct {
	environment      *input.Environment
	sources, headers []string
	tooLarge         bool
}

// New returns a survey that gives way to the work in the foreground.
func New(analyzer *unit.Analyzer, p *program.Program, foreground *work.Foreground) *Survey {
	s := &Survey{
		analyzer: analyzer, program: p, foreground: foreground,
		check: batch.NewStanding(analyzer, p, foreground.GiveWay), placed: map[string]*placement{},
	}
	s.list.Store(new(list))
	return s
}

// List looks for the files to survey.
func (s *Survey) List() {
	l := &list{environment: s.analyzer.Inputs.Environment()}
	for _, path := range l.environment.SurveyedFiles() {
		if language.IsHeaderName(path) {
			l.headers = append(l.headers, path)
		} else {
			l.sources = append(l.sources, path)
		}
	}
	if len(l.sources) > MaxFiles {
		l = l.givenUp()
	}
	s.list.Store(l)
}

// GiveUp takes the workspace for too large, until the next List.
func (s *Survey) GiveUp() { s.list.Store(s.list.Load().givenUp()) }

func (l *list) givenUp() *list {
	return &list{environment: l.environment, tooLarge: l.tooLarge || len(l.sources) > 0}
}

// IsListed reports whether List has been called in the current environment.
func (s *Survey) IsListed() bool { return s.list.Load().environment == s.analyzer.Inputs.Environment() }

// Covers implements index.Checker.
func (s *Survey) Covers(path string) bool {
	l := s.list.Load()
	_, isSource := slices.BinarySearch(l.sources, path)
	_, isHeader := slices.BinarySearch(l.headers, path)
	return isSource || isHeader
}

// Read implements index.Checker.
func (s *Survey) Read(ctx context.Context, path string) (called []source.Name, headers []string) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.check.ReadAhead(ctx, path)
}

// Run brings the survey up to date. It tells of each file whose report is not the last one, with nil if there is nothing
// in it any more. What it has done before an error stays done.
func (s *Survey) Run(ctx context.Context, tell Teller) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	l := s.list.Load()
	r := &run{Survey: s, tell: tell, loaded: s.program.WithTokens(), lexed: s.analyzer.Lexed.Load()}
	defer r.release(len(l.sources))
	const rounds = 2 // the second reads the files that the first has found to be out of date
	for range rounds {
		files, err := s.check.Update(ctx, l.sources, l.headers)
		if err != nil {
			return err
		}
		complete, err := r.judgeAll(ctx, files)
		if err != nil {
			return err
		}
		if complete {
			break
		}
	}
	if l.tooLarge {
		return ErrTooLarge
	}
	return nil
}
