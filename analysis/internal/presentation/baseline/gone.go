package baseline

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/source"
)

// Check is what one check saw of the program that a baseline is for. A finding may be missing from it only because its
// callee was not read, or because it has moved to a file that was not checked.
type Check struct {
	Findings []Entry
	Checked  []string
	// Unchecked returns the program's other files. It may be slow, and is called only where it matters.
	Unchecked func() []string
	// Database says that the files were those of a build, and Indexed that the others were read for their functions.
	Database, Indexed bool
}

// sawAllFor reports whether a check of the whole program would find no more in a checked file.
func (c *Check) sawAllFor(file string) bool {
	// What a header holds depends on the file that includes it.
	return c.Database || c.Indexed && !language.IsHeaderName(file) || !slices.ContainsFunc(c.Unchecked(), language.IsSourceName)
}

// Partition divides the entries that Match has left into those whose findings are known to be gone, and the others.
func (c *Check) Partition(left []Entry) (gone, unsure []Entry) {
	if len(left) == 0 {
		return nil, nil
	}
	checked, found, texts := map[string]bool{}, map[[3]string]int{}, fileTexts{}
	for _, file := range c.Checked {
		checked[source.RealPath(file)] = true
	}
	for _, f := range c.Findings {
		found[[3]string{f.realFile, f.Code, f.Expression}]++
	}
	var orphans []Entry
	for _, e := range left {
		switch {
		case !checked[e.realFile] && !source.StampOf(e.File).Exists():
			orphans = append(orphans, e)
		case checked[e.realFile] && (texts.count(e.File, e.Expression) <= found[[3]string{e.realFile, e.Code, e.Expression}] || c.sawAllFor(e.File)):
			gone = append(gone, e)
		default:
			unsure = append(unsure, e)
		}
	}
	if len(orphans) == 0 {
		return gone, unsure
	}
	for _, file := range c.Unchecked() {
		text, _ := source.ReadFile(file) // one that cannot be read holds nothing
		orphans = slices.DeleteFunc(orphans, func(e Entry) bool {
			mayHaveMoved := strings.Contains(text, e.Function) && texts.count(file, e.Expression) > 0
			if mayHaveMoved {
				unsure = append(unsure, e)
			}
			return mayHaveMoved
		})
		delete(texts, file)
	}
	return append(gone, orphans...), unsure
}

// fileTexts holds files as they are on the disk, normalised and without any space.
type fileTexts map[string]string

// count returns how often an expression is written in a file. Spaces do not count even in a literal, since a stray quote
// in an #error can make Normalize take code for one.
func (t fileTexts) count(file, expression string) int {
	if _, ok := t[file]; !ok {
		text, _ := source.ReadFile(file)
		t[file] = withoutSpace(Normalize(text))
	}
	return strings.Count(t[file], withoutSpace(expression))
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }

// Update returns a baseline that accepts the findings of a check, and keeps what the check cannot tell to be gone.
func (b *Baseline) Update(c *Check, sources Sources) *Baseline {
	accepting, left := b.Match(c.Findings, sources)
	_, entries := c.Partition(left)
	for i, f := range c.Findings {
		// With fewer callees in sight, a consequence may seem milder than it is.
		if old := accepting[i]; old != nil && old.Consequence != f.Consequence && !c.sawAllFor(f.File) {
			f.Consequence = old.Consequence
		}
		f.Sketch = sources.Sketch(f.File, f.Function)
		entries = append(entries, f)
	}
	return &Baseline{b.Path, entries}
}
