package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/report"
)

const (
	snippetName = "snippet.c"
	treeView    = "tree"
)

type explainer struct {
	*settings
	view, format, snippet string
}

// target is the expression to explain.
type target struct {
	path string
	at   analysis.Position
	text io.Reader // nil for a file on disk
}

func explainCommand(s *settings) *cobra.Command {
	e := explainer{settings: s, view: analysis.Views()[0], format: "text"}
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE:LINE[:COLUMN] | -e SNIPPET",
		Short: "Show the order of evaluation of one expression",
		Long: `Show the order of evaluation of one full expression, faulty or not: the one at a place in a file, or the
last of a snippet.

Views:
  orderings   the verdict and the permitted orderings, offending ones marked
  events      the canonical form, events and rules of WG14 N908
  tree        the annotated tree of WG14 N926, the path between two accesses and the rule that decides
  locks       an ordering replayed on Krebbers's lock machine, unlocking globally and locally
  footprints  how memory splits between the operands of each operator

` + compilerFlagsHelp,
		Example: `  seqpoint explain src/ring.c:42
  seqpoint explain --view events -e 'int x; x = ++x;'
  seqpoint explain --view tree --format svg -e 'a[i] = i++' > tree.svg`,
		RunE: func(cmd *cobra.Command, args []string) error {
			target, err := e.target(args)
			if e.format == "svg" && cmd.Flags().Changed("view") && e.view != treeView {
				err = errors.New("only the tree view can be drawn as SVG")
			}
			if err != nil {
				return usageError(cmd, err)
			}
			return e.run(cmd.Context(), target)
		},
	}
	s.register(cmd)
	choose(cmd, &e.view, "view", "what to show", analysis.Views())
	choose(cmd, &e.format, "format", "svg draws the tree view", []string{"text", "svg"})
	cmd.Flags().StringVarP(&e.snippet, "expression", "e", "", "explain the last full expression of `SNIPPET`")
	return cmd
}

// placePattern lets the file's name hold colons, and allows the closing colon of a place copied from a report.
var placePattern = regexp.MustCompile(`(?s)^(.+?):([0-9]+)(?::([0-9]+))?:?$`)

func (e *explainer) target(args []string) (target, error) {
	switch {
	case e.snippet != "" && len(args) == 0:
		return target{path: snippetName, text: strings.NewReader(wrapSnippet(e.snippet))}, nil
	case e.snippet != "" || len(args) != 1:
		return target{}, errors.New("give either one FILE:LINE[:COLUMN] or -e SNIPPET")
	}
	match := placePattern.FindStringSubmatch(args[0])
	if match == nil {
		return target{}, fmt.Errorf("%q is not of the form FILE:LINE[:COLUMN]", args[0])
	}
	t := target{path: match[1]}
	for i, field := range []*int{&t.at.Line, &t.at.Column} {
		if digits := match[2+i]; digits != "" {
			n, err := strconv.ParseInt(digits, 10, 32)
			if err != nil || n == 0 {
				return target{}, fmt.Errorf("%s is not a line or column; they count from 1", digits)
			}
			*field = int(n)
		}
	}
	return t, nil
}

func (e *explainer) run(ctx context.Context, t target) error {
	snapshot, err := e.open(t)
	if err != nil {
		return err
	}
	result, err := snapshot.Report(ctx)
	if err != nil {
		return err
	}
	explanation, err := snapshot.Explain(ctx, t.at)
	// What was skipped matters if it may be why nothing was found, or if a snippet's last line was mistyped.
	verbose := err != nil || t.text != nil
	report.Notices(os.Stderr, result.Notices, report.NewNames(e.Dir, []string{t.path}), e.palette(os.Stderr), verbose)
	switch {
	case err != nil && t.text != nil:
		return fmt.Errorf("in the snippet: %w", err)
	case err != nil:
		return fmt.Errorf("%s:%d: %w", t.path, t.at.Line, err)
	case e.format == "svg":
		_, err = io.WriteString(os.Stdout, explanation.SVG)
		return err
	}
	return report.View(os.Stdout, explanation, e.view, e.palette(os.Stdout))
}

func (e *explainer) open(t target) (*analysis.Snapshot, error) {
	workspace, err := e.workspace([]string{t.path})
	if err != nil {
		return nil, err
	}
	if t.text == nil {
		file, err := openRegular(t.path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		t.text = file
	}
	path := absolute(e.Dir, t.path)
	if err := workspace.OpenReader(path, t.text); err != nil {
		return nil, fmt.Errorf("%s: %w", t.path, err)
	}
	return workspace.Snapshot(path)
}

// openRegular refuses all but regular files, since opening a FIFO would wait for ever.
func openRegular(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", path)
	}
	return os.Open(path)
}
