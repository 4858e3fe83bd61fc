package toolchain

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/memo"
	"seqpoint/analysis/internal/source"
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

// question holds all that a compiler's answer depends on.
type question struct {
	program, environment string
	version              source.Stamp
}

type answer struct {
	defaults *defaults
	err      error
}

// answers outlives each Project, so that new options or a second workspace start no process.
var answers memo.Map[question, answer]

func askOnce(program string, logger *slog.Logger) (*defaults, error) {
	environment := os.Getenv("CPATH") + "\x00" + os.Getenv("C_INCLUDE_PATH")
	a := answers.Get(question{program, environment, source.StampOf(program)}, func() answer {
		d, err := askCompiler(program)
		logger.Debug("asked a compiler for its defaults", "program", program, "error", err)
		return answer{d, err}
	})
	return a.defaults, a.err
}

// askCompiler gets the macros and the search path from one run on empty input, always with the same options.
func askCompiler(program string) (*defaults, error) {
	ctx, cancel := context.WithTimeout(context.Background(), maxAnswerTime)
	defer cancel()
	var macros, log boundedText
	cmd := exec.CommandContext(ctx, program, "-xc", "-E", "-dM", "-v", "-")
	cmd.Dir = filepath.Dir(program) // not the workspace, where a wrapper might look for files
	cmd.Env = append(cmd.Environ(), "LC_ALL=C")
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &macros, &log, time.Second
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return nil, errTimeout
	case macros.overflowed || log.overflowed:
		return nil, errLongText
	case err != nil:
		return nil, notice.Cause(err)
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
	return &defaults{macros: strings.Join(lines, ""), dirs: parseSearchList(log), standard: command.StandardOf(version)}, nil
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
