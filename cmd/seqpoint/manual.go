package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"seqpoint/analysis"
	"seqpoint/docs"
)

// codePage returns the page of a code, or "" if there is no such code.
func codePage(name string) string {
	for _, code := range analysis.Codes() {
		if code.Name != name {
			continue
		}
		page := fmt.Sprintf("%s: %s\n\n%s\n", code.Name, code.Summary, docs.PlainCode(name))
		if standards := code.Standards(); standards != nil {
			page += "\nChecks " + strings.Join(standards, ", ") + ".\n"
		}
		return page
	}
	return ""
}

func manualCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "man",
		Short:             "Print the manual page",
		Example:           "  seqpoint man | man -l -",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), manual(cmd.Root()))
			return err
		},
	}
}

// manual returns seqpoint(1) in roff, made of the commands' help and the codes' pages.
func manual(root *cobra.Command) string {
	var page strings.Builder
	verbatim := func(text string) {
		page.WriteString(".nf\n")
		for line := range strings.Lines(strings.TrimRight(text, "\n") + "\n") {
			page.WriteString(`\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`).Replace(line))
		}
		page.WriteString(".fi\n")
	}
	fmt.Fprintf(&page, ".TH SEQPOINT 1 \"\" \"seqpoint %s\"\n.SH NAME\nseqpoint \\- %s\n.SH SYNOPSIS\n",
		version(), strings.ToLower(root.Short[:1])+root.Short[1:])
	var commands []*cobra.Command
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			commands = append(commands, cmd)
			verbatim(cmd.UseLine())
		}
	}
	page.WriteString(".SH COMMANDS\n")
	for _, cmd := range commands {
		fmt.Fprintf(&page, ".SS %s\n", cmd.Name())
		verbatim(strings.Join([]string{cmp.Or(cmd.Long, cmd.Short+"."), cmd.Flags().FlagUsagesWrapped(100), cmd.Example}, "\n\n"))
	}
	page.WriteString(".SH CODES\n")
	for _, code := range analysis.Codes() {
		fmt.Fprintf(&page, ".SS %s\n", code.Name)
		verbatim(codePage(code.Name))
	}
	page.WriteString(".SH ENVIRONMENT\n.TP\nSEQPOINT_CACHE\nThe folder of the cache, or off.\n.TP\nNO_COLOR\nTurns colour off.\n" +
		".SH FILES\n.TP\n\\&.seqpoint.toml, compile_commands.json, compile_flags.txt\nSought above each C file.\n")
	return page.String()
}
