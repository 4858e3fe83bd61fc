package safefile

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "a.c")
	must(t, os.WriteFile(path, []byte("old text"), 0o640))
	return path
}

// expect also fails if a temporary file is left.
func expect(t *testing.T, path, want string) {
	t.Helper()
	got, _ := os.ReadFile(path)
	left, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".*"))
	if string(got) != want || len(left) > 0 {
		t.Errorf("got %q beside %v, want %q", got, left, want)
	}
}

func TestKeepsOwnerModeLinksAndAttributes(t *testing.T) {
	for _, content := range []string{"new", "a longer new text"} {
		for _, extra := range []string{"nothing", "link", "attribute"} {
			path := oldFile(t)
			if os.Getuid() == 0 {
				must(t, os.Chown(path, 1234, 5678))
			}
			must(t, os.Chmod(path, 0o750|os.ModeSetgid))
			other := path
			switch extra {
			case "link":
				other += ".twin"
				must(t, os.Link(path, other))
			case "attribute":
				_ = syscall.Setxattr(path, "user.origin", []byte("here"), 0) // not every file system has them
			}
			describe := func() [5]any {
				var s syscall.Stat_t
				must(t, syscall.Stat(path, &s))
				return [...]any{s.Uid, s.Gid, s.Mode, s.Nlink, hasAttributes(path)}
			}
			before := describe()
			must(t, Write(path, []byte(content)))
			expect(t, other, content)
			if after := describe(); after != before {
				t.Errorf("with %s: owner, group, mode, links and attributes were %v, and are %v", extra, before, after)
			}
		}
	}
}

func TestANewFileObeysTheUmaskAndALink(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	dir := t.TempDir()
	must(t, os.Symlink("target", filepath.Join(dir, "link")))
	must(t, Write(filepath.Join(dir, "link"), []byte("new")))
	info, err := os.Stat(filepath.Join(dir, "target"))
	if err != nil || info.Mode() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestAFailureLeavesWhatWasThere(t *testing.T) {
	replaced, linked, readOnly, absent := oldFile(t), oldFile(t), oldFile(t), filepath.Join(t.TempDir(), "a.c")
	must(t, os.Link(linked, linked+".twin"))
	must(t, os.Chmod(readOnly, 0o444))
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	for path, want := range map[string]error{replaced: syscall.EFBIG, linked: syscall.EFBIG, absent: syscall.EFBIG, readOnly: errReadOnly} {
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
		err := Write(path, make([]byte, 2<<20))
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
		if !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		if path != absent {
			expect(t, path, "old text")
		} else if _, err := os.Stat(path); err == nil {
			t.Error("part of a new file is left")
		}
	}
}

// The child writes one file over and over, so that nearly every signal comes in the middle of a write.
func TestAnInterruptLeavesAWholeFileAndNoOther(t *testing.T) {
	const variable = "SAFEFILE_TEST_PATH"
	content := strings.Repeat("new text\n", 10_000)
	for path := os.Getenv(variable); path != ""; {
		must(t, Write(path, []byte(content)))
		_ = os.Stdout.Close() // tells the parent that writing has begun
	}
	for i := range 8 {
		path, signal := oldFile(t), []syscall.Signal{syscall.SIGINT, syscall.SIGTERM}[i%2]
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
		child.Env = append(os.Environ(), variable+"="+path)
		output, err := child.StdoutPipe()
		must(t, err)
		must(t, child.Start())
		_, _ = output.Read(make([]byte, 1))
		must(t, child.Process.Signal(signal))
		_ = child.Process.Signal(syscall.SIGTERM) // a shell's background job ignores SIGINT
		_ = child.Wait()
		if !child.ProcessState.Sys().(syscall.WaitStatus).Signaled() {
			t.Errorf("after %v the child ends with %v", signal, child.ProcessState)
		}
		expect(t, path, content)
	}
}
