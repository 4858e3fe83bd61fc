package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/report"
)

const defaultStdinName = "stdin.c"

type checker struct {
	*settings
	format, failOn, stdinName string
	verbose                   bool
}

func checkCommand(s *settings) *cobra.Command {
	c := checker{settings: s, format: "text", failOn: "warning"}
	cmd := &cobra.Command{
		Use:   "check [flags] PATH...",
		Short: "Check C files and folders as one program",
		Long: "Check C files, and the C files under folders, as one program. The path - is standard input.\n" +
			"Exits 0 when clean, 1 on findings, and 2 on a usage or I/O error or if the check is incomplete.\n\n" +
			compilerFlagsHelp + "\n\n" + codesHelp(),
		Example: `  seqpoint check src
  seqpoint check -p build --format sarif . > seqpoint.sarif
  seqpoint check -Iinclude -DNDEBUG -std=c99 main.c`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := c.validate(paths); err != nil {
				return usageError(cmd, err)
			}
			return c.run(cmd.Context(), paths)
		},
	}
	s.register(cmd)
	choose(cmd, &c.format, "format", "the form of the report", []string{"text", "json", "sarif"})
	choose(cmd, &c.failOn, "fail-on", "the least severity that exits 1", []string{"error", "warning", "never"})
	cmd.Flags().StringVar(&c.stdinName, "stdin-filename", "", "the `NAME` of the file that standard input stands for")
	cmd.Flags().BoolVarP(&c.verbose, "verbose", "v", false, "list what was skipped or assumed, and each chain of calls")
	return cmd
}

func codesHelp() string {
	lines := []string{"Codes:"}
	for _, code := range analysis.Codes() {
		line := fmt.Sprintf("  %-18s %s", code.Name, code.Summary)
		if !code.Enabled {
			line += " (off by default)"
		}
		lines = append(lines, line)
	}
	lines = append(lines, "", "Consequences of an unspecified order:")
	for _, consequence := range analysis.Consequences() {
		lines = append(lines, fmt.Sprintf("  %-18s %s", consequence, consequence.Summary()))
	}
	return strings.Join(lines, "\n")
}

func (c *checker) validate(paths []string) error {
	switch {
	case len(paths) == 0:
		return errors.New("nothing to check: give files, folders, or - for standard input")
	case slices.Contains(paths, ""):
		return errors.New("a path is empty")
	case c.stdinName != "" && !slices.Contains(paths, "-"):
		return errors.New("--stdin-filename needs the path -")
	}
	return nil
}

func (c *checker) run(ctx context.Context, paths []string) error {
	result, paths, err := c.analyse(ctx, paths)
	if err != nil {
		return err
	}
	names := report.NewNames(c.Dir, paths)
	switch c.format {
	case "json":
		err = report.JSON(os.Stdout, result, names)
	case "sarif":
		err = report.SARIF(os.Stdout, result, names, version())
	default:
		err = report.Text(os.Stdout, result.Findings, names, c.palette(os.Stdout), c.verbose)
	}
	if err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	verbose := c.verbose || result.Stats.Files == 0 // then the notices say why files were left alone
	report.Notices(os.Stderr, result.Notices, names, c.palette(os.Stderr), verbose)
	report.Summary(os.Stderr, result, verbose)
	return c.outcome(result)
}

// analyse returns the report, and the paths with standard input under its name.
func (c *checker) analyse(ctx context.Context, paths []string) (*analysis.Report, []string, error) {
	stdin := slices.Contains(paths, "-")
	if stdin {
		if c.stdinName == "" {
			c.stdinName = defaultStdinName
		}
		paths = append(slices.DeleteFunc(paths, func(path string) bool { return path == "-" }), c.stdinName)
	}
	workspace, err := c.workspace(paths)
	if err != nil {
		return nil, nil, err
	}
	if stdin {
		if err := workspace.OpenReader(absolute(c.Dir, c.stdinName), os.Stdin); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", c.stdinName, err)
		}
	}
	progress := newProgress(os.Stderr)
	defer progress.clear()
	result, err := workspace.Check(ctx, paths, progress.update)
	return result, paths, err
}

// outcome returns the exit status, or nil for a clean run. A run that had to leave something out is never clean.
func (c *checker) outcome(result *analysis.Report) error {
	noticed := func(kinds ...analysis.NoticeKind) bool {
		return slices.ContainsFunc(result.Notices, func(n analysis.Notice) bool {
			return slices.Contains(kinds, n.Kind)
		})
	}
	switch {
	case noticed(analysis.NoticeUnreadable, analysis.NoticeConfiguration):
		return exitTrouble
	case slices.ContainsFunc(result.Findings, c.fails):
		return exitFindings
	case noticed(analysis.NoticeLimit, analysis.NoticeInternal):
		return exitTrouble
	case result.Stats.Files == 0 && len(result.Notices) == 0:
		return errors.New("no C files to check")
	}
	return nil
}

func (c *checker) fails(finding analysis.Finding) bool {
	switch finding.Severity {
	case analysis.SeverityError:
		return c.failOn != "never"
	case analysis.SeverityWarning:
		return c.failOn == "warning"
	}
	return false
}
