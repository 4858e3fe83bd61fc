package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var marker = regexp.MustCompile(`// expect: (\S+)(?: (\S+))?`)

// markedCases returns each C file, and each folder of files that form a program, in testdata/cases/GROUP.
func markedCases(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/cases/*/*")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	return paths
}

// readMarks returns the options on the cases' "// args:" lines, and what each "// expect:" line expects.
func readMarks(t *testing.T, path string) (Options, map[string][2]string) {
	var options Options
	want := map[string][2]string{}
	err := filepath.WalkDir(path, func(file string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(file)
		for i, line := range strings.Split(string(content), "\n") {
			if args, ok := strings.CutPrefix(line, "// args:"); ok && i == 0 {
				addArguments(&options, strings.Fields(args))
			}
			if m := marker.FindStringSubmatch(line); m != nil {
				want[fmt.Sprintf("%s:%d", filepath.Base(file), i+1)] = [2]string{m[1], m[2]}
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return options, want
}

func addArguments(options *Options, args []string) {
	for i := 0; i < len(args); i++ {
		switch args[i] {
		case "--model":
			i++
			options.Model = args[i]
		case "--strict":
			options.Strict = true
		case "--enable":
			i++
			options.Enable = append(options.Enable, args[i])
		case "--disable":
			i++
			options.Disable = append(options.Disable, args[i])
		default:
			options.Flags = append(options.Flags, args[i])
		}
	}
}

// A line that must have a finding ends in "// expect: CODE [WORD]", where WORD is its status, severity or consequence.
// One that ends in "// at most: information" may have a finding of that severity. Any other line must have none.
func TestMarkers(t *testing.T) {
	for _, path := range markedCases(t) {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "testdata/cases/"), func(t *testing.T) {
			t.Parallel()
			options, want := readMarks(t, path)
			options.Dir = filepath.Dir(path)
			report := check(t, workspace(t, options), filepath.Base(path))
			met, ordered := map[string]bool{}, map[string]bool{}
			for _, f := range report.Findings {
				place := fmt.Sprintf("%s:%d", filepath.Base(f.File), f.Start.Line)
				expected, ok := want[place]
				if ordering := f.Code == "call-order" || f.Code == "initializer-order"; ordering && ordered[place] {
					t.Errorf("%s: a second finding about the order of calls: %s", place, f.Message)
				} else if ordering {
					ordered[place] = true
				}
				if !ok && (f.Severity != SeverityInformation || !strings.Contains(f.SourceLine, "// at most: information")) {
					t.Errorf("%s: false alarm: %s [%s]", place, f.Message, f.Code)
				}
				met[place] = met[place] || expected[0] == f.Code &&
					slices.Contains([]string{"", string(f.Status), string(f.Severity), string(f.Consequence)}, expected[1])
				checkOrderings(t, place, f)
			}
			for place, expected := range want {
				if !met[place] {
					t.Errorf("%s: missed %s %s", place, expected[0], expected[1])
				}
			}
			for _, n := range report.Notices {
				if n.Kind == NoticeInternal {
					t.Errorf("%s:%d: %s", n.File, n.Start.Line, n.Message)
				}
			}
		})
	}
}

func checkOrderings(t *testing.T, place string, f Finding) {
	if want := map[Status]int{Undefined: 1, Unspecified: 2}[f.Status]; len(f.Orderings) != want {
		t.Errorf("%s: an %s finding has %d orderings, want %d", place, f.Status, len(f.Orderings), want)
	}
	for _, ordering := range f.Orderings {
		if marked := slices.DeleteFunc(slices.Clone(ordering), func(e Event) bool { return !e.Conflict }); len(marked) != 2 {
			t.Errorf("%s: an ordering has %d events marked, want 2", place, len(marked))
		}
	}
}
