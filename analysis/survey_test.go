package analysis

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func surveyOf(t *testing.T, w *Workspace) map[string][]Finding {
	t.Helper()
	found, err := w.Survey(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// surveyEqualsCheck compares with a fresh check in which some files are open.
func surveyEqualsCheck(t *testing.T, w *Workspace, dir string, open map[string]string) {
	t.Helper()
	fresh, err := NewWorkspace(Options{Dir: dir, Roots: []string{dir}})
	if err != nil {
		t.Fatal(err)
	}
	for path, text := range open {
		fresh.Open(path, text)
	}
	checked, err := fresh.Check(t.Context(), []string{dir}, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := map[string][]Finding{}
	for _, f := range checked.Findings {
		if _, isOpen := open[f.File]; !isOpen {
			want[f.File] = append(want[f.File], f)
		}
	}
	if diff := cmp.Diff(want, surveyOf(t, w)); diff != "" {
		t.Fatalf("%s, with %v open (-check +survey):\n%s", dir, slices.Sorted(maps.Keys(open)), diff)
	}
}

func surveying(t *testing.T, dir, cache string) *Workspace {
	t.Helper()
	w, err := NewWorkspace(Options{Dir: dir, Roots: []string{dir}, Survey: true, Cache: cache})
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestASurveyOfEachCaseEqualsItsCheck(t *testing.T) {
	folders, _ := filepath.Glob("testdata/cases/*/*")
	surveyed := 0
	for _, folder := range append(folders, "testdata/cases/order") {
		if dir, _ := filepath.Abs(folder); filepath.Ext(dir) == "" {
			surveyEqualsCheck(t, surveying(t, dir, ""), dir, nil)
			surveyed++
		}
	}
	if surveyed < 10 {
		t.Errorf("only %d folders were surveyed", surveyed)
	}
}

// surveyedVersions are the texts that each file may have. An empty one is not on the disk.
var surveyedVersions = map[string][]string{
	"a.c": {
		"#include \"all.h\"\nint f(void) { return count + next(); }\n",
		"#include \"all.h\"\n\nint f(int i) { return TWICE(i++) + peek(); }\n", "",
	},
	"b.c": {
		"#include \"all.h\"\nint g(void) { return peek() - next() + far(); }\n",
		"int far(void), count;\nint g(void) { return count - far(); }\n", "",
	},
	"next.c": {
		"extern int count;\nint next(void) { return count++; }\n", "\n\nextern int count;\nint next(void) { return count++; }\n",
		"int next(void) { return 1; }\n", "extern int count;\nint next(void) { return count++; } // seqpoint: any-order\n", "",
	},
	"all.h": {
		"#define TWICE(x) (x)\nextern int count;\nint next(void), far(void);\nstatic int peek(void) { return count - next(); }\n",
		"#define TWICE(x) ((x) + (x))\nextern int count;\nint next(void), far(void);\n" +
			"static int peek(void) {\n#ifdef FAST\n    count = count++;\n#endif\n    return count;\n}\n",
	},
	"count.c":        {"int count; // seqpoint: any-order\n", "int count;\n"},
	"lone.h":         {"int n;\nvoid lone(void) { n = n++; }\n", ""},
	"vendor/far.c":   {"extern int count;\nint k;\nint far(void) { k = k++; return count--; }\n", ""},
	"unity.c":        {"#define NAME made\n#define TYPE(t) t\n#include \"template.c\"\n", ""},
	"template.c":     {"int m;\nvoid NAME(void) { m = m++; }\n= skipped;\n", "int m;\nvoid NAME(void) { m = m++; }\n"},
	".seqpoint.toml": {"", "exclude = [\"vendor\"]\n", "baseline = \"accepted.json\"\n"},
	"accepted.json":  {`{"version":1,"findings":[{"file":"a.c","function":"f","code":"call-order","expression":"count+next()"}]}`},
}

func TestASurveyEqualsACheckAfterAnyChanges(t *testing.T) {
	names, top := slices.Sorted(maps.Keys(surveyedVersions)), t.TempDir()
	for seed := range uint64(15) {
		random, dir := rand.New(rand.NewPCG(seed, 0)), filepath.Join(top, fmt.Sprint("seed", seed))
		pick := func(from ...string) string { return from[random.IntN(len(from))] }
		save := func(name, text string) {
			path := filepath.Join(dir, name)
			err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600))
			if text == "" {
				err = os.Remove(path)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		for _, name := range names {
			save(name, surveyedVersions[name][0])
		}
		w, open := surveying(t, dir, pick("", dir+"-cache")), map[string]string{}
		for range 12 {
			name := pick(names...)
			path, text := filepath.Join(dir, name), pick(surveyedVersions[name]...)
			_, isOpen := open[path]
			_, missing := os.Stat(path)
			switch editable := missing == nil && text != "" && name[0] != '.' && name != "accepted.json"; {
			case editable && random.IntN(2) == 0:
				open[path] = text
				w.Open(path, text)
			case isOpen:
				delete(open, path)
				w.Close(path)
			default:
				save(name, text)
				w.Refresh(path)
			}
			if err := w.Index(t.Context(), nil); err != nil {
				t.Fatal(err)
			}
			for path := range open {
				s, _ := w.Snapshot(path)
				if _, err := s.Report(t.Context()); err != nil {
					t.Fatal(err)
				}
			}
			surveyEqualsCheck(t, w, dir, open)
		}
	}
}

func TestASurveyDoesAgainOnlyWhatAnEditBearsOn(t *testing.T) {
	dir := t.TempDir()
	const pairs = 20
	for i := range pairs {
		for name, text := range map[string]string{
			"caller%d.c": "int n%[1]d, next%[1]d(void);\nint f%[1]d(void) { return n%[1]d + next%[1]d(); }\n",
			"callee%d.c": "int next%d(void) { return 1; }\n",
		} {
			if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf(name, i)), fmt.Appendf(nil, text, i), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	w := surveying(t, dir, "")
	cancelled, cancel := context.WithCancel(t.Context())
	if err := w.Index(cancelled, func(done, _ int) {
		if done == pairs {
			cancel()
		}
	}); err == nil {
		t.Error("the index was not cancelled")
	}
	if _, err := w.Survey(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	surveyOf(t, w)
	first := w.engine.Counts()
	if surveyOf(t, w); w.engine.Counts() != first || first.Judged != pairs {
		t.Errorf("the work went from %+v to %+v", first, w.engine.Counts())
	}

	w.Open("callee3.c", "extern int n3;\nint next3(void) { return n3++; }\n")
	s, _ := w.Snapshot("callee3.c")
	if err := s.Read(t.Context()); err != nil {
		t.Fatal(err)
	}
	before := w.engine.Counts()
	found := surveyOf(t, w)
	after := w.engine.Counts()
	if len(found) != 1 || found[filepath.Join(dir, "caller3.c")] == nil || after.Judged != before.Judged+1 || after.Parsed != before.Parsed {
		t.Errorf("found %v, and the work went from %+v to %+v", found, before, after)
	}
}
