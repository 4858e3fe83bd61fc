package analysis

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestTheNamesThatAreSaidToSettleAFindingDo(t *testing.T) {
	settled := 0
	for _, path := range markedCases(t) {
		c := readCase(t, path)
		var names []string
		before := slices.DeleteFunc(check(t, workspace(t, c.options), filepath.Base(path)).Findings, func(f Finding) bool { return f.SettledBy == nil })
		for _, f := range before {
			for _, name := range f.SettledBy {
				names = append(names, strconv.Quote(name))
			}
		}
		if _, err := os.Stat(filepath.Join(path, ".seqpoint.toml")); len(names) == 0 || err == nil {
			continue
		}
		c.options.Config = filepath.Join(t.TempDir(), "any.toml")
		if err := os.WriteFile(c.options.Config, []byte("any-order = ["+strings.Join(names, ", ")+"]"), 0o600); err != nil {
			t.Fatal(err)
		}
		after := check(t, workspace(t, c.options), filepath.Base(path))
		for _, n := range noticesOf(after, NoticeConfiguration) {
			t.Errorf("%s: %s", path, n.Message)
		}
		for _, f := range before {
			settled++
			if slices.ContainsFunc(after.Findings, func(g Finding) bool { return g.Location == f.Location && g.Code == f.Code }) {
				t.Errorf("%s: %v leave: %s", fileLine{f.File, f.Start.Line}, f.SettledBy, f.Message)
			}
		}
	}
	if settled < 300 {
		t.Errorf("only %d findings could be settled", settled)
	}
}

func TestEachQuickFixThatDeclaresAnyOrderSettlesItsFinding(t *testing.T) {
	applied := 0
	for _, name := range []string{"any-order.c", "any-order-files", "named-rules.c", "supplies-and-buffers.c"} {
		c := readCase(t, filepath.Join("testdata", "cases", "harmless", name))
		w := c.open(t)
		for _, at := range c.lines {
			if c.markers[at].expected == nil {
				continue
			}
			line := Range{Position{at.line, 1}, Position{at.line, 200}}
			all, err := snapshot(t, w, at.file).Settlements(t.Context(), line)
			if err != nil {
				t.Fatal(err)
			}
			if isUndefined := c.markers[at].expected[0] == "unsequenced"; strings.HasPrefix(name, "any-order") && isUndefined != (all == nil) {
				t.Errorf("%s: %d settlements", at, len(all))
			}
			for _, s := range all {
				applied++
				checkSettlement(t, c, s)
			}
		}
	}
	if applied < 50 {
		t.Errorf("only %d were offered", applied)
	}
}

func checkSettlement(t *testing.T, c markedCase, s Settlement) {
	w := c.open(t)
	for _, file := range slices.Sorted(maps.Keys(s.Edits)) {
		edits := slices.SortedFunc(slices.Values(s.Edits[file]), func(a, b Edit) int { return comparePositions(b.Start, a.Start) })
		for _, edit := range edits {
			if err := w.Edit(file, edit); err != nil {
				t.Fatal(err)
			}
		}
	}
	for file := range c.texts {
		if err := snapshot(t, w, file).Read(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	after, err := snapshot(t, w, s.Finding.File).Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	isSame := func(f Finding) bool { return f.SourceLine == s.Finding.SourceLine }
	if mistakes := noticesOf(after, NoticeConfiguration); slices.ContainsFunc(after.Findings, isSame) || len(mistakes) > 0 {
		t.Errorf("%s leaves %s, with the mistakes %v", s.Title, s.Finding.SourceLine, mistakes)
	}
}
