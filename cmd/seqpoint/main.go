// Seqpoint reports C expressions whose order of evaluation is undefined or unspecified. It is a language server
// (seqpoint lsp), a checker (seqpoint check) and a way to study one expression (seqpoint explain).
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

// exitStatus is an error that only ends the program: whatever had to be said has been.
type exitStatus int

const (
	exitFindings exitStatus = 1
	exitTrouble  exitStatus = 2
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	serves := slices.Contains(os.Args[1:], "lsp")
	if serves || slices.Contains(os.Args[1:], "check") {
		analysis.Prepare()
	}
	askForHugePages()
	if serves {
		go releaseAtRest()
		paceCollector(serverPace)
	} else {
		paceCollector(runPace)
	}
	err := run(context.Background(), os.Args[1:])
	if err == nil {
		return
	}
	var status exitStatus
	if !errors.As(err, &status) {
		fmt.Fprintln(os.Stderr, "seqpoint:", report.PrintableLines(strings.ReplaceAll(err.Error(), "\n\t", "\n  ")))
		status = exitTrouble
	}
	os.Exit(int(status))
}

func run(ctx context.Context, args []string) error {
	var settings settings
	root := &cobra.Command{
		Use:   "seqpoint",
		Short: "Find C expressions whose order of evaluation is undefined or unspecified",
		Example: `  seqpoint check src
  seqpoint explain src/ring.c:42
  seqpoint explain -e 'int x; x = ++x;'`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			fmt.Fprint(cmd.ErrOrStderr(), cmd.UsageString())
			return exitTrouble
		},
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetVersionTemplate("seqpoint {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(checkCommand(&settings), explainCommand(&settings), lspCommand(), manualCommand(), versionCommand())

	args, compilerFlags, err := splitCompilerFlags(root, args)
	if err != nil {
		return err
	}
	settings.Flags = compilerFlags
	root.SetArgs(args)
	return root.ExecuteContext(ctx)
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}
