package baseline

import (
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/source"
)

// Sources gives what matching needs of the findings' files. It is asked only where an entry may have moved.
type Sources struct {
	Text   func(file string) string
	Sketch func(file, function string) string
}

// rule is one way for an entry to accept a finding with its code and expression.
type rule struct {
	key  func(Entry) [3]string // what the two must share
	fits func(entry, finding Entry) bool
}

// Match pairs findings with entries, each at most once. It returns the entry that accepts each finding, or nil, and the
// entries that are left.
func (b *Baseline) Match(findings []Entry, sources Sources) (accepting []*Entry, left []Entry) {
	resolveFiles(findings)
	m := moves{sources, map[string]map[string]bool{}, map[string]bool{}}
	always := func(Entry, Entry) bool { return true }
	accepting = make([]*Entry, len(findings))
	taken := map[*Entry]bool{}
	for _, r := range []rule{
		{func(e Entry) [3]string { return [3]string{e.realFile, e.Function, e.LineDigest} }, always},
		{func(e Entry) [3]string { return [3]string{e.realFile, e.Function} }, always},
		{func(e Entry) [3]string { return [3]string{e.realFile} }, m.isRenamedFunction},
		{func(e Entry) [3]string { return [3]string{e.Function} }, m.isRenamedFile},
	} {
		if slices.Contains(accepting, nil) {
			b.pair(r, findings, accepting, taken)
		}
	}
	for i := range b.Entries {
		if !taken[&b.Entries[i]] {
			left = append(left, b.Entries[i])
		}
	}
	return accepting, left
}

// pair gives each finding that has no entry yet the mildest one that accepts it by a rule.
func (b *Baseline) pair(r rule, findings []Entry, accepting []*Entry, taken map[*Entry]bool) {
	type key struct {
		shared           [3]string
		code, expression string
	}
	spare := map[key][]*Entry{}
	for i, e := range b.Entries {
		if k := (key{r.key(e), e.Code, e.Expression}); !taken[&b.Entries[i]] {
			spare[k] = append(spare[k], &b.Entries[i])
		}
	}
	for _, entries := range spare {
		slices.SortStableFunc(entries, func(x, y *Entry) int { return y.mildness() - x.mildness() })
	}
	for i, f := range findings {
		if accepting[i] != nil {
			continue
		}
		k := key{r.key(f), f.Code, f.Expression}
		entries := spare[k]
		if at := slices.IndexFunc(entries, func(e *Entry) bool { return e.mildness() <= f.mildness() && r.fits(*e, f) }); at >= 0 {
			accepting[i], taken[entries[at]] = entries[at], true
			copy(entries[1:], entries[:at])
			spare[k] = entries[1:]
		}
	}
}

// mildness rises from the worst consequence to the mildest. An entry without one accepts any.
func (e *Entry) mildness() int {
	return codes.Consequence(e.Consequence).Rank()
}

// moves tells whether a finding is in the function of an entry, under another name or in another file.
type moves struct {
	Sources
	functions map[string]map[string]bool // by file
	exists    map[string]bool
}

func (m moves) isRenamedFunction(e, f Entry) bool {
	if e.Function == "" || f.Function == "" || e.Sketch != "" && !areSimilar(e.Sketch, m.Sketch(f.File, f.Function)) {
		return false
	}
	if m.functions[f.File] == nil {
		m.functions[f.File] = functionNames(m.Text(f.File))
	}
	return !m.functions[f.File][e.Function]
}

func (m moves) isRenamedFile(e, f Entry) bool {
	if _, asked := m.exists[e.File]; !asked {
		m.exists[e.File] = source.StampOf(e.File).Exists()
	}
	switch {
	case m.exists[e.File]:
		return false
	case e.Sketch != "":
		return areSimilar(e.Sketch, m.Sketch(f.File, f.Function))
	}
	// Without a sketch the names must do, and every program has a main.
	return e.Function != "" && e.Function != "main" || filepath.Base(e.File) == filepath.Base(f.File)
}
