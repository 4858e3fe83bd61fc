package server

import (
	"os"
	"path/filepath"
	"testing"
)

const watching = `{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}`

// link makes or replaces a link in one step.
func (e *editor) link(file, target string) {
	e.t.Helper()
	path := filepath.Join(e.dir, file)
	e.must(os.MkdirAll(filepath.Dir(path), 0o700))
	e.must(os.Symlink(target, filepath.Join(e.dir, "new-link")))
	e.must(os.Rename(filepath.Join(e.dir, "new-link"), path))
}

func TestChangesBehindLinksAreSeen(t *testing.T) {
	const header, flags, toml = "#define STEP ", "-DSTEP=", "flags = ['-DSTEP="
	for name, c := range map[string]struct {
		links      [][2]string
		file, text string // the file's text is completed by nothing, or by ++
		end        string
		source     string
	}{
		"header":        {[][2]string{{"app/step.h", "../out/s"}}, "out/s", header, "\n", includer},
		"chain":         {[][2]string{{"app/step.h", "../mid/m"}, {"mid/m", "../out/s"}}, "out/s", header, "\n", includer},
		"folder":        {[][2]string{{"app/sdk", "../out"}}, "out/deep/step.h", header, "\n", includer},
		"inside":        {[][2]string{{"app/step.h", "gen/step.txt"}}, "app/gen/step.txt", header, "\n", includer},
		"flags":         {[][2]string{{"app/compile_flags.txt", "../out/f"}}, "out/f", flags, "\n", faultyIfDefined},
		"configuration": {[][2]string{{"app/.seqpoint.toml", "../out/c"}}, "out/c", toml, "']\n", faultyIfDefined},
		"root":          {[][2]string{{"app", "real"}, {"real/step.h", "../out/s"}}, "out/s", header, "\n", includer},
	} {
		for client, capabilities := range map[string]string{"watching": watching, "plain": `{}`} {
			t.Run(name+"/"+client, func(t *testing.T) {
				t.Parallel()
				e := connect(t, nil)
				e.write(c.file, c.text+c.end)
				for _, link := range c.links {
					e.link(link[0], link[1])
				}
				d := e.initialize(capabilities, object{"rootUri": e.uri("app")}).open("app/a.c", c.source)
				e.expect(d)
				for range 2 { // the first change may be found as the watching begins
					e.write(c.file, c.text+"++"+c.end)
					e.eventually(d, "unsequenced")
					e.write("saved", c.text+c.end)
					e.must(os.Rename(filepath.Join(e.dir, "saved"), filepath.Join(e.dir, c.file)))
					e.eventually(d)
				}
			})
		}
	}
}

func TestALinkThatIsTurnedElsewhereIsFollowed(t *testing.T) {
	for _, capabilities := range []string{watching, `{}`} {
		t.Run(capabilities, func(t *testing.T) {
			t.Parallel()
			e := connect(t, nil)
			e.write("sdk/1/step.h", "#define STEP\n")
			e.write("sdk/2/step.h", "#define STEP ++\n")
			e.link("sdk/current", "1")
			e.link("app/step.h", "../sdk/current/step.h")
			d := e.initialize(capabilities, object{"rootUri": e.uri("app")}).open("app/a.c", includer)
			e.expect(d)
			e.link("sdk/current", "2")
			e.eventually(d, "unsequenced")
			e.link("sdk/current", "3")
			e.eventually(d, "missing-include")
			e.write("sdk/3/step.h", "#define STEP ++\n")
			e.eventually(d, "unsequenced")
			e.write("sdk/3/step.h", "#define STEP\n")
			e.eventually(d)
		})
	}
}

func TestALoopOfLinksHasAnEnd(t *testing.T) {
	e := connect(t, nil)
	e.link("a", "b")
	e.link("b", "a")
	if got := (routes{}).of(filepath.Join(e.dir, "a", "x.h")); len(got.links) < maxLinks || filepath.Base(got.end) != "x.h" {
		t.Errorf("got %v", got)
	}
}
