package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/analysis"
)

// lines repeats a format with the numbers from 0 up to n, and each number's successor.
func lines(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

type boundFiles = map[string]string

// Each program is at a bound with the size given, and past it with one more.
var bounds = []struct {
	words string
	size  int
	files func(n int) boundFiles
}{
	{"#embed reads only", 4096, func(n int) boundFiles {
		return boundFiles{"a.c": "char data[] = {\n#embed \"data\"\n};", "data": strings.Repeat("x", n)}
	}},
	{"inactive definitions", 16, func(n int) boundFiles {
		return boundFiles{"a.c": lines(n, "#ifdef B%d\n#define SIZE %d\n#endif")}
	}},
	{"inactive declarations", 16, func(n int) boundFiles {
		return boundFiles{"a.c": lines(n, "#ifdef B%d\nextern int port[%d];\n#endif")}
	}},
	{"only the innermost", 31, func(n int) boundFiles {
		return boundFiles{"a.c": lines(n, "#ifdef B%d\nint v%d;") + strings.Repeat("#endif\n", n)}
	}},
	{"pointers, arrays and functions", 64, func(n int) boundFiles {
		return boundFiles{"a.c": "void f(void) { int " + strings.Repeat("*", n) + "p; }"}
	}},
	{"uses of inactive macros", 256, func(n int) boundFiles {
		return boundFiles{"a.c": "#ifdef FAST\n#define TWICE(x) ((x) + (x))\n#endif\nint TWICE(int), g(int);\nvoid f(void) {\n" +
			lines(n, "TWICE(g(%d + %d));") + "}"}
	}},
	{"too many inactive branches", 8, func(n int) boundFiles {
		return boundFiles{"a.c": "void f(int i) {\n/*" + strings.Repeat(" ", 40_000) + "*/\n#if 0\n" +
			lines(n, "#elif B == %[2]d\ni = %[1]d;") + "#endif\n}"}
	}},
	{"conditions that exclude each other", 3, func(n int) boundFiles {
		return boundFiles{"a.c": lines(n, "#if B == %[2]d // %[1]d\n#include \"b.h\"\n#endif"), "b.h": "int b;"}
	}},
	{"more than 2 MiB", 2 << 20, func(n int) boundFiles {
		return boundFiles{"a.c": "#ifdef B\n#include \"b.h\"\n#endif", "b.h": strings.Repeat("\n", n)}
	}},
	{"nested more than", 31, func(n int) boundFiles {
		files := boundFiles{"a.c": "#ifdef B\n#include \"0.h\"\n#endif"}
		for i := range n {
			files[fmt.Sprint(i, ".h")] = fmt.Sprintf("#include \"%d.h\"\n", i+1)
		}
		return files
	}},
	{"includes more than 16 files", 16, func(n int) boundFiles {
		return boundFiles{"a.c": "#ifdef B\nint t[] = {\n" + strings.Repeat("#include \"b.h\"\n", n) + "};\n#endif", "b.h": "1,"}
	}},
	{"among the nearest 400", 399, func(n int) boundFiles {
		files := boundFiles{"a.h": "int a;"}
		for i := range n {
			files[fmt.Sprint(i, ".c")] = ""
		}
		return files
	}},
	{"65536 accesses", 1024, func(n int) boundFiles {
		return boundFiles{"a.c": lines(64, "int v%d; // %d") + "int h(void) { return 0" + lines(64, "+ v%d // %d") + "; }\n" +
			"int f(int x) { return x++" + strings.Repeat(" + h()", n) + "; }"}
	}},
}

func TestEachBoundHasANotice(t *testing.T) {
	for _, bound := range bounds {
		t.Run(bound.words, func(t *testing.T) {
			if notices := noticesOf(t, bound.files(bound.size)); len(notices) > 0 {
				t.Errorf("at the bound: %v", notices)
			}
			notices := noticesOf(t, bound.files(bound.size+1))
			if len(notices) != 1 || notices[0].Kind != analysis.NoticeAssumption || !strings.Contains(notices[0].Message, bound.words) {
				t.Errorf("past the bound: %v", notices)
			}
		})
	}
}

// noticesOf opens a.c or a.h among some files.
func noticesOf(t *testing.T, files boundFiles) []analysis.Notice {
	t.Helper()
	dir, name := t.TempDir(), "a.c"
	for file, text := range files {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if files[name] == "" {
		name = "a.h"
	}
	w, err := analysis.NewWorkspace(analysis.Options{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	w.Open(name, files[name])
	snapshot, err := w.Snapshot(name)
	if err != nil {
		t.Fatal(err)
	}
	report, err := snapshot.Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return report.Notices
}
