package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"seqpoint": main}) }

// TestScripts runs the command, as a process, through the scripts in testdata.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "unescape": unescape},
	})
}

// exits is the script command "exits STATUS PROGRAM ARGUMENT...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// unescape is the script command "unescape FILE", which turns the text ESC into the control character.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(ts.ReadFile(args[0]), "ESC", "\x1b")), 0o600))
}

func TestProgressShowsOnlyOnLongRuns(t *testing.T) {
	for _, test := range []struct {
		inPlace bool
		step    time.Duration
		want    string
	}{
		{true, time.Millisecond, ""},
		{true, terminalProgressInterval / 2, eraseLine + "Checked 2 of 3 files" + eraseLine},
		{false, terminalProgressInterval, ""},
		{false, logProgressInterval / 2, "Checked 2 of 3 files\n"},
	} {
		var out strings.Builder
		var clock time.Time
		p := progress{out: &out, inPlace: test.inPlace, now: func() time.Time { return clock }}
		for done := 1; done <= 3; done++ {
			clock = clock.Add(test.step)
			p.update(done, 3)
		}
		p.clear()
		if out.String() != test.want {
			t.Errorf("in place %v, every %v: got %q, want %q", test.inPlace, test.step, out.String(), test.want)
		}
	}
}
