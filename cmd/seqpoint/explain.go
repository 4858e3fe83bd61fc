package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"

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
	index                 bool
}

// target is the expression to explain.
type target struct {
	path    string
	at      analysis.Position
	snippet bool // the path only names it
}

func explainCommand(s *settings) *cobra.Command {
	e := explainer{settings: s, view: analysis.Views()[0], format: "text"}
	cmd := &cobra.Command{
		Use:   "explain [flags] FILE:LINE[:COLUMN] | -e SNIPPET | CODE",
		Short: "Show the order of evaluation of one expression",
		Long: `Show the order of evaluation of one full expression, faulty or not: the one at a place in a file, or the
last of a snippet. Given a code, print its page with examples.

Views:
  orderings   the verdict and the permitted orderings, offending ones marked
  events      the canonical form, events and rules of WG14 N908
  tree        the annotated tree of WG14 N926, the path between two accesses and the rule that decides
  locks       an ordering replayed on Krebbers's lock machine, unlocking globally and locally
  footprints  how memory splits between the operands of each operator
  effects     what each call may read, write and free

` + compilerFlagsHelp,
		Example: `  seqpoint explain src/ring.c:42
  seqpoint explain call-order
  seqpoint explain --view events -e 'int x; x = ++x;'
  seqpoint explain --view tree --format svg -e 'a[i] = i++' > tree.svg`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 && e.snippet == "" && codePage(args[0]) != "" {
				_, err := io.WriteString(os.Stdout, codePage(args[0]))
				return err
			}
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
	cmd.Flags().BoolVar(&e.index, "index", false, "also read the functions of the C files under the current folder")
	return cmd
}

// placePattern lets the file's name hold colons, and allows the closing colon of a place copied from a report.
var placePattern = regexp.MustCompile(`(?s)^(.+?):([0-9]+)(?::([0-9]+))?:?$`)

func (e *explainer) target(args []string) (target, error) {
	switch {
	case e.snippet != "" && len(args) == 0:
		return target{path: snippetName, snippet: true}, nil
	case e.snippet != "" || len(args) != 1:
		return target{}, errors.New("give either one FILE:LINE[:COLUMN] or -e SNIPPET")
	}
	match := placePattern.FindStringSubmatch(args[0])
	if match == nil {
		return target{}, fmt.Errorf("%q is not of the form FILE:LINE[:COLUMN], nor a code", args[0])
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
	snapshot, err := e.open(ctx, t)
	if err != nil {
		return err
	}
	result, err := snapshot.Report(ctx)
	if err != nil {
		return err
	}
	if t.snippet {
		if err := snippetError(result); err != nil {
			return err
		}
	}
	explanation, err := snapshot.Explain(ctx, t.at)
	// What was skipped may be why nothing was found.
	names := report.NewNames(e.Dir, []string{t.path})
	report.Notices(os.Stderr, result.Notices, names, e.palette(os.Stderr), err != nil)
	switch {
	case err != nil && t.snippet:
		return fmt.Errorf("in the snippet: %w", err)
	case err != nil:
		return fmt.Errorf("%s:%d: %w", t.path, t.at.Line, err)
	case e.format == "svg":
		_, err = io.WriteString(os.Stdout, explanation.SVG)
	default:
		err = report.View(os.Stdout, explanation, e.view, e.palette(os.Stdout))
	}
	if !t.snippet && !e.index && dependsOnCalls(explanation) {
		fmt.Fprintln(os.Stderr, "\nOther files were not read; --index finds the functions in them.")
	}
	if err == nil && slices.ContainsFunc(result.Notices, report.IsFailure) {
		return exitTrouble
	}
	return err
}

// snippetError returns an error if a part of a snippet could not be parsed, since that part may be the one to explain.
func snippetError(result *analysis.Report) error {
	for _, notice := range result.Notices {
		if notice.Kind == analysis.NoticeSkipped {
			return fmt.Errorf("in the snippet: %s", notice.Message)
		}
	}
	return nil
}

// dependsOnCalls reports whether knowing more functions could make a well-defined expression faulty.
func dependsOnCalls(x *analysis.Explanation) bool {
	return x.Status != analysis.Undefined && x.Unseen && len(x.Orderings) > 1 &&
		slices.ContainsFunc(x.Orderings[0], func(event analysis.Event) bool { return event.Kind == "F" })
}

func (e *explainer) open(ctx context.Context, t target) (*analysis.Snapshot, error) {
	workspace, err := e.workspace([]string{t.path})
	if err != nil {
		return nil, err
	}
	path := absolute(e.Dir, t.path)
	if t.snippet {
		workspace.Open(path, wrapSnippet(e.snippet))
	} else if err := openFile(workspace, t.path, path); err != nil {
		return nil, err
	}
	if e.index {
		progress := newProgress(os.Stderr)
		defer progress.clear()
		if err := workspace.Index(ctx, progress.update); err != nil {
			return nil, err
		}
	}
	return workspace.Snapshot(path)
}

// openFile refuses all but regular files, since opening a FIFO would wait for ever.
func openFile(workspace *analysis.Workspace, name, path string) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: not a regular file", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := workspace.OpenReader(path, file); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
