package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/report"
	"seqpoint/cmd/seqpoint/internal/revision"
)

const defaultStdinName, databaseName = "stdin.c", "compile_commands.json"

type checker struct {
	*settings
	format, failOn, stdinName  string
	output, since, newBaseline string
	verbose, quiet, fix, diff  bool
}

func checkCommand(s *settings) *cobra.Command {
	c := checker{settings: s, format: "text", failOn: "warning"}
	cmd := &cobra.Command{
		Use:   "check [flags] [PATH...]",
		Short: "Check C files and folders as one program",
		Long: "Check C files, and the C files under folders, as one program. The path - is standard input.\n" +
			"A compile_commands.json stands for its files, and so does -p without a path.\n" +
			"Exits 0 when clean, 1 on findings, and 2 on a usage or I/O error or if the check is incomplete.\n\n" +
			compilerFlagsHelp + "\n\n" + codesHelp(),
		Example: `  seqpoint check src
  seqpoint check -p build --format sarif -o seqpoint.sarif
  seqpoint check --baseline seqpoint-baseline.json .
  seqpoint check -Iinclude -DNDEBUG -std=c99 main.c`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := c.validate(cmd, paths); err != nil {
				return usageError(cmd, err)
			}
			return c.run(cmd.Context(), paths)
		},
	}
	s.register(cmd)
	choose(cmd, &c.format, "format", "the form of the report", []string{"text", "short", "json", "sarif", "github", "gitlab"})
	choose(cmd, &c.failOn, "fail-on", "the least severity that exits 1", []string{"error", "warning", "information", "never"})
	flags := cmd.Flags()
	flags.StringVar(&c.stdinName, "stdin-filename", "", "the `NAME` of the file that standard input stands for")
	flags.BoolVarP(&c.verbose, "verbose", "v", false, "list what was skipped or assumed, each chain of calls, and all of a cause's findings")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print only findings and errors")
	flags.StringVarP(&c.output, "output", "o", "", "write the report to `FILE`")
	flags.StringArrayVar(&s.Exclude, "exclude", nil, "report nothing in paths that match `PATTERN`; repeatable")
	flags.BoolVar(&s.Index, "index", false, "also read the functions of the other C files under the current folder")
	flags.StringVar(&s.Baseline, "baseline", "", "report only the findings that `FILE` does not record")
	flags.StringVar(&c.newBaseline, "write-baseline", "", "record the findings in `FILE`")
	flags.BoolVar(&s.NoBaseline, "no-baseline", false, "report also what the configuration's baseline records")
	flags.StringVar(&c.since, "changed-since", "", "report only findings that are new or on lines changed since the git revision `REV`")
	flags.BoolVar(&s.UnusedSuppressions, "report-unused-suppressions", false, "exit 1 if a suppression comment or an any-order entry silences nothing")
	flags.BoolVar(&c.fix, "fix", false, "apply the first fix of each finding, and report what is left")
	flags.BoolVar(&c.diff, "diff", false, "print what --fix would change as a patch, instead of the report")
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
	lines = append(lines, "", "With --strict, the codes check CERT EXP30-C and EXP10-C, MISRA C 13.2 and CWE-758.",
		"'seqpoint explain CODE' has examples, and says which of these a code checks.")
	return strings.Join(lines, "\n")
}

// exclusiveFlags cannot be given together.
var exclusiveFlags = [][]string{
	{"fix", "diff", "write-baseline"}, {"baseline", "write-baseline"}, {"baseline", "no-baseline"},
	{"changed-since", "write-baseline"}, {"diff", "format"}, {"quiet", "verbose"},
}

func (c *checker) validate(cmd *cobra.Command, paths []string) error {
	for _, group := range exclusiveFlags {
		given := slices.DeleteFunc(slices.Clone(group), func(name string) bool { return !cmd.Flags().Changed(name) })
		if len(given) > 1 {
			return fmt.Errorf("--%s does not go with --%s", given[0], given[1])
		}
	}
	for _, name := range []string{"baseline", "write-baseline", "changed-since", "output", "config"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s is empty", name)
		}
	}
	switch extension := filepath.Ext(c.output); {
	case len(paths) == 0 && c.Database == "":
		return errors.New("nothing to check: give files, folders, a database with -p, or - for standard input")
	case slices.Contains(paths, ""):
		return errors.New("a path is empty")
	case c.stdinName != "" && !slices.Contains(paths, "-"):
		return errors.New("--stdin-filename needs the path -")
	case (c.fix || c.diff) && slices.Contains(paths, "-"):
		return errors.New("standard input cannot be fixed")
	case slices.Contains([]string{".c", ".h", ".o", ".obj"}, strings.ToLower(extension)):
		return fmt.Errorf("-o names the file for the report, which cannot be a %s file", extension)
	}
	return nil
}

func (c *checker) run(ctx context.Context, paths []string) error {
	workspace, paths, err := c.open(paths)
	if err != nil {
		return err
	}
	check, err := c.checkFunction(ctx, workspace, paths)
	if err != nil {
		return err
	}
	result, err := check(ctx)
	if err != nil {
		return err
	}
	fixes := &fixer{workspace: workspace, files: map[string]*fixedFile{}}
	if result, err = fixes.fixAll(ctx, result, check, c.fix); err != nil {
		return err
	}

	names := report.NewNames(c.Dir, paths)
	var unwritten error // it comes last, so that fixes which have been made are still announced
	if c.newBaseline == "" {
		unwritten = c.writeReport(result, fixes, names)
	}
	verbose := c.verbose || result.Stats.Files == 0 && !c.quiet // then the notices say why files were left alone
	if c.verbose {
		report.Databases(os.Stderr, result.Databases, names)
	}
	report.Notices(os.Stderr, result.Notices, names, c.palette(os.Stderr), verbose)
	if !c.quiet {
		report.Summary(os.Stderr, result, verbose)
		report.Causes(os.Stderr, result.Findings, c.verbose)
		if c.fix || c.diff {
			report.Unfixed(os.Stderr, result.Unfixed, names)
			report.Fixed(os.Stderr, fixes.count(), len(fixes.files), c.diff)
		}
	}
	if unwritten != nil {
		return fmt.Errorf("writing the report: %w", unwritten)
	}
	if c.newBaseline != "" {
		return c.writeBaseline(result)
	}
	return c.outcome(result)
}

// open returns the workspace, and the paths with standard input under its name.
func (c *checker) open(paths []string) (*analysis.Workspace, []string, error) {
	stdin := slices.Contains(paths, "-")
	if stdin {
		c.stdinName = cmp.Or(c.stdinName, defaultStdinName)
		paths = append(slices.DeleteFunc(paths, func(path string) bool { return path == "-" }), c.stdinName)
	}
	if at := slices.IndexFunc(paths, func(path string) bool { return filepath.Base(path) == databaseName }); at >= 0 {
		c.Database = cmp.Or(c.Database, paths[at])
	}
	c.Fixes, c.NoBaseline = c.fix || c.diff, c.NoBaseline || c.newBaseline != ""
	c.Examples = !c.diff && c.format != "short" && c.format != "gitlab"
	workspace, err := c.workspace(paths, c.newBaseline)
	if err == nil && stdin {
		if err = workspace.OpenReader(analysis.RealPath(absolute(c.Dir, c.stdinName)), os.Stdin); err != nil {
			err = fmt.Errorf("%s: %w", c.stdinName, err)
		}
	}
	return workspace, paths, err
}

// checkFunc checks the paths as they now are.
type checkFunc func(context.Context) (*analysis.Report, error)

func (c *checker) checkFunction(ctx context.Context, workspace *analysis.Workspace, paths []string) (checkFunc, error) {
	check := func(ctx context.Context) (*analysis.Report, error) {
		progress := newProgress(os.Stderr)
		defer progress.clear()
		if c.quiet {
			progress.out = io.Discard
		}
		return workspace.Check(ctx, paths, progress.update)
	}
	if c.since == "" {
		return check, nil
	}
	tree, err := revision.Open(ctx, c.Dir, c.since)
	if err != nil {
		return nil, fmt.Errorf("--changed-since %s: %w", c.since, err)
	}
	filter := &changeFilter{tree: tree, workspace: workspace, options: c.Options, paths: paths, oldTexts: map[string]*string{}}
	if c.stdinName != "" {
		filter.stdin = absolute(c.Dir, c.stdinName)
	}
	return func(ctx context.Context) (*analysis.Report, error) {
		result, err := check(ctx)
		if err != nil {
			return nil, err
		}
		return result, filter.apply(ctx, result)
	}, nil
}

// outcome returns the exit status, or nil for a clean run. A run that had to leave something out is never clean.
func (c *checker) outcome(result *analysis.Report) error {
	noticed := func(kinds ...analysis.NoticeKind) bool {
		return slices.ContainsFunc(result.Notices, func(n analysis.Notice) bool {
			return slices.Contains(kinds, n.Kind)
		})
	}
	switch {
	case noticed(analysis.NoticeUnreadable, analysis.NoticeConfiguration, report.NoticeUnwritable):
		return exitTrouble
	case slices.ContainsFunc(result.Findings, c.fails), noticed(analysis.NoticeUnusedSuppression) && c.failOn != "never":
		return exitFindings
	case noticed(analysis.NoticeLimit, analysis.NoticeInternal):
		return exitTrouble
	case result.Stats.Files == 0 && result.Stats.LeftAlone == 0:
		return errors.New("no C files to check")
	}
	return nil
}

func (c *checker) fails(finding analysis.Finding) bool {
	switch finding.Severity {
	case analysis.SeverityError:
		return c.failOn != "never"
	case analysis.SeverityWarning:
		return c.failOn == "warning" || c.failOn == "information"
	}
	return c.failOn == "information"
}
