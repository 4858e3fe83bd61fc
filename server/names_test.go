package server

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheFilesNameDecidesAmongTheLanguagesOfC(t *testing.T) {
	for _, c := range []struct {
		file, language string
		want           bool
	}{
		{"a.c", "c-ts", true}, {"a.c", "C", true}, {"a.h", "c++", true}, {"a.h", "c++-ts", true}, {"a.h", "c-or-c++", true},
		{"a.c", "c++", false}, {"a.cpp", "c-ts", false}, {"a.h", "objective-c", false}, {"a.c", "python", false},
	} {
		if isC("file:///"+c.file, c.language) != c.want {
			t.Errorf("%s as %s: want %v", c.file, c.language, c.want)
		}
	}
}

func TestAClientThatCannotRefreshIsNotOfferedPulling(t *testing.T) {
	e := start(t, `{"textDocument":{"diagnostic":{}}}`)
	if e.result.Capabilities.DiagnosticProvider != nil {
		t.Error("pulling is offered")
	}
	e.expect(e.open("a.c", faulty), "unsequenced")
}

// linkedWorkspace has the folder real, which its database names, and which the client knows as link.
func linkedWorkspace(t *testing.T) *editor {
	e := connect(t, nil)
	target := filepath.ToSlash(filepath.Join(e.dir, "real"))
	e.write("real/include/step.h", "#define STEP\n")
	e.write("real/include/bump.h", "#define BUMP(x) (x = x++)\n")
	e.write("real/next.c", writer)
	e.write("real/a.c", "")
	e.write("real/compile_commands.json",
		fmt.Sprintf(`[{"directory":%q,"file":"a.c","command":"cc -I%s/include -c a.c"}]`, target, target))
	e.must(os.Symlink("real", filepath.Join(e.dir, "link")))
	return e.initialize(`{"textDocument":{"publishDiagnostics":{"relatedInformation":true}}}`, object{"rootUri": e.uri("link")})
}

func TestAnUnsavedHeaderReachesIncludersUnderAnotherName(t *testing.T) {
	e := linkedWorkspace(t)
	d := e.open("link/a.c", includer)
	e.expect(d)
	header := e.open("link/include/step.h", "#define STEP\n")
	e.replace(header, "STEP", "STEP ++")
	e.eventually(d, "unsequenced")
	e.must(header.Close())
	e.eventually(d)
}

func TestAFileThatIsOpenUnderAnotherNameCountsOnce(t *testing.T) {
	e := linkedWorkspace(t)
	d := e.open("link/a.c", caller)
	e.eventually(d, "call-order")
	callee := e.open("real/next.c", writer)
	e.replace(callee, "count++", "1")
	e.eventually(d)
	e.replace(callee, "return 1", "return count--")
	e.eventually(d, "call-order")
}

func TestLocationsAreInTheClientsSpelling(t *testing.T) {
	e := linkedWorkspace(t)
	related := e.expect(e.open("link/a.c", "#include \"bump.h\"\nvoid f(int i) { BUMP(i); }\n"), "unsequenced")[0].RelatedInformation
	if got := string(related[len(related)-1].Location.URI); !strings.HasSuffix(got, "/link/include/bump.h") {
		t.Errorf("the macro is at %s", got)
	}
}
