package project

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Limits on a compiler that is asked for its defaults.
const (
	maxAnswerTime = 10 * time.Second
	maxAnswerSize = 1 << 20
)

var (
	errTimeout  = fmt.Errorf("no answer within the time limit of %v", maxAnswerTime)
	errLongText = fmt.Errorf("its answer is past the size limit of %d MiB", maxAnswerSize>>20)
	errNoMacros = errors.New("it printed no macros")
)

func isTimeout(err error) bool { return errors.Is(err, errTimeout) }

// question holds all that a compiler's answer depends on.
type question struct {
	program              string
	version              stamp
	options, environment string
}

type answer struct {
	defaults *defaults
	err      error
}

// answers outlives each Project, so that new options or a second workspace start no process.
var answers memo[question, answer]

func askOnce(program string, options []string, logger *slog.Logger) (*defaults, error) {
	environment := os.Getenv("CPATH") + "\x00" + os.Getenv("C_INCLUDE_PATH")
	a := answers.get(question{program, stampOf(program), strings.Join(options, " "), environment}, func() answer {
		d, err := askCompiler(program, options)
		logger.Debug("asked a compiler for its defaults", "program", program, "options", options, "error", err)
		return answer{d, err}
	})
	return a.defaults, a.err
}

// askCompiler gets the macros and the search path from one run on empty input.
func askCompiler(program string, options []string) (*defaults, error) {
	ctx, cancel := context.WithTimeout(context.Background(), maxAnswerTime)
	defer cancel()
	var macros, log boundedText
	cmd := exec.CommandContext(ctx, program, slices.Concat(options, []string{"-xc", "-E", "-dM", "-v", "-"})...)
	cmd.Dir = filepath.Dir(program) // not the workspace, where a wrapper might look for files
	cmd.Env = append(cmd.Environ(), "LC_ALL=C")
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &macros, &log, time.Second
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return nil, errTimeout
	case macros.overflowed || log.overflowed:
		return nil, errLongText
	case err != nil:
		return nil, cause(err)
	}
	return parseAnswer(macros.text.String(), log.text.String())
}

type boundedText struct {
	text       strings.Builder
	overflowed bool
}

func (b *boundedText) Write(p []byte) (int, error) {
	if b.text.Len()+len(p) > maxAnswerSize {
		b.overflowed = true
		return 0, errLongText
	}
	return b.text.Write(p)
}

func parseAnswer(macros, log string) (*defaults, error) {
	var lines []string
	version := ""
	for line := range strings.Lines(macros) {
		if line = strings.TrimRight(line, "\r\n"); strings.HasPrefix(line, "#define ") {
			lines = append(lines, line+"\n")
		}
		if value, ok := strings.CutPrefix(line, "#define __STDC_VERSION__ "); ok {
			version = value
		}
	}
	if len(lines) == 0 {
		return nil, errNoMacros
	}
	d := &defaults{macros: strings.Join(lines, ""), dirs: parseSearchList(log), standard: standardOf(version)}
	if lacksTargetHeaders(d.dirs) {
		d.dirs = slices.Insert(d.dirs, 0, BuiltinDir)
	}
	return d, nil
}

func parseSearchList(log string) []string {
	_, list, _ := strings.Cut(log, "#include <...> search starts here:")
	list, _, _ = strings.Cut(list, "End of search list.")
	var dirs []string
	for line := range strings.Lines(list) {
		if dir := strings.TrimSpace(line); filepath.IsAbs(dir) && !strings.HasSuffix(dir, "(framework directory)") {
			dirs = append(dirs, filepath.Clean(dir))
		}
	}
	return dirs
}

// lacksTargetHeaders recognises a glibc whose half for the target is not installed, as is usual with -m32. Its
// standard headers exist but define neither errno nor the integer types.
func lacksTargetHeaders(dirs []string) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(dirs, func(dir string) bool { return stampOf(filepath.Join(dir, name)).exists() })
	}
	return has("gnu-versions.h") && !has("bits/wordsize.h")
}
