package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"seqpoint/analysis"
)

const modelFlag = "model"

// settings are the flags that check and explain share.
type settings struct {
	analysis.Options
	colour string
}

func (s *settings) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&s.Database, "database", "p", "",
		"the `DIR` of compile_commands.json (default: sought upwards and in build folders)")
	flags.StringVar(&s.Config, "config", "", "read `FILE` instead of any .seqpoint.toml")
	choose(cmd, &s.Model, modelFlag, "the rules to judge by, if not those of -std", analysis.Models())
	flags.StringSliceVar(&s.Enable, "enable", nil, "report a code or consequence `NAME`; repeatable")
	flags.StringSliceVar(&s.Disable, "disable", nil, "do not report a code or consequence `NAME`; repeatable")
	flags.BoolVar(&s.Strict, "strict", false, "report every conflict, even if nothing is known to depend on the order")
	flags.StringArrayVar(&s.Compilers, "allow-compiler", nil,
		"ask the database's compilers that match `GLOB` for their defaults; repeatable")
	s.colour = "auto"
	choose(cmd, &s.colour, "color", "when to use colour", []string{"auto", "always", "never"})

	var codes []string
	for _, code := range analysis.Codes() {
		codes = append(codes, cobra.CompletionWithDesc(code.Name, code.Summary))
	}
	for _, consequence := range analysis.Consequences() {
		codes = append(codes, cobra.CompletionWithDesc(string(consequence), consequence.Summary()))
	}
	complete(cmd, "enable", codes)
	complete(cmd, "disable", codes)
	cobra.CheckErr(cmd.MarkFlagDirname("database"))
}

// workspace returns a workspace in which to analyse some files and folders. Outputs are other paths of the command line.
func (s *settings) workspace(paths []string, outputs ...string) (*analysis.Workspace, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	// Paths are joined as text, but .. leads from a folder to the one that really holds it, not to the one with a link to it.
	if slices.ContainsFunc(slices.Concat(paths, outputs, s.Flags, []string{s.Database, s.Config, s.Baseline}), goesUp) {
		dir = analysis.RealPath(dir)
	}
	s.Dir, s.Roots, s.Cache = dir, roots(dir, paths), cacheFolder()
	return analysis.NewWorkspace(s.Options)
}

// goesUp reports whether a path, or a flag with one joined to it, may name a parent folder.
func goesUp(argument string) bool { return strings.Contains(argument, "..") }

// roots returns the folders in which headers are sought by name: the current one for paths below it, and
// otherwise the path's own.
func roots(dir string, paths []string) []string {
	if len(paths) == 0 {
		return []string{dir}
	}
	var found []string
	for _, path := range paths {
		root := absolute(dir, path)
		if isWithin(dir, root) {
			root = dir
		} else if info, err := os.Stat(root); err != nil || !info.IsDir() {
			root = filepath.Dir(root)
		}
		found = append(found, root)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func absolute(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// choice is the value of a flag that takes one of a few words.
type choice struct {
	value *string
	valid []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.valid, "|") }

func (c choice) Set(value string) error {
	if !slices.Contains(c.valid, value) {
		return fmt.Errorf("valid values are %s", strings.Join(c.valid, ", "))
	}
	*c.value = value
	return nil
}

// choose defines a flag that takes one of a few words. Its default is what value holds.
func choose(cmd *cobra.Command, value *string, name, usage string, valid []string) {
	cmd.Flags().Var(choice{value, valid}, name, usage)
	complete(cmd, name, valid)
}

func complete(cmd *cobra.Command, flag string, words []string) {
	completions := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, completions))
}
