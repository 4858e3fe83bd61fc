package worktree

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/pathname"
)

// headerTable finds the nearest of like-named files in a time that does not depend on how many there are. Its inner
// tables are made for the names that are asked for.
type headerTable struct {
	byName   map[string][]string // by base name in lower case, until that name is entered into bySuffix
	bySuffix map[string][]string // by each end of the path that starts with a slash, in lower case
	rankings map[spelling]ranking
	steps    int // files and folders looked at; tests bound it
}

// spelling is the end of a path, to be matched exactly or in any case.
type spelling struct {
	suffix string
	exact  bool
}

// ranking holds the two shallowest candidates under each folder, and under "" those of the whole tree. The second
// serves when the first is the including file.
type ranking map[string][]string

func newHeaderTable(files []string) *headerTable {
	t := &headerTable{byName: map[string][]string{}, bySuffix: map[string][]string{}, rankings: map[spelling]ranking{}}
	for _, file := range files {
		name := strings.ToLower(filepath.Base(file))
		t.byName[name] = append(t.byName[name], file)
	}
	return t
}

// nearest returns the file that ends in suffix and shares most folders with the includer, or "". Code written on Windows
// often has the case of a name wrong, so that counts only between candidates.
func (t *headerTable) nearest(suffix string, q headerQuery) string {
	for _, s := range []spelling{{suffix, true}, {strings.ToLower(suffix), false}} {
		r := t.ranking(s)
		for _, dir := range foldersAround(q.dir) {
			t.steps++
			for _, file := range r[dir] {
				if file != q.self {
					return file
				}
			}
		}
	}
	return ""
}

// foldersAround returns a folder and those above it, and then "".
func foldersAround(dir string) []string { return append(slices.Collect(pathname.Upwards(dir)), "") }

func (t *headerTable) ranking(s spelling) ranking {
	r, known := t.rankings[s]
	if known {
		return r
	}
	r = ranking{}
	for _, file := range t.endingIn(strings.ToLower(s.suffix)) {
		if s.exact && !strings.HasSuffix(filepath.ToSlash(file), s.suffix) {
			continue
		}
		for _, dir := range foldersAround(filepath.Dir(file)) {
			t.steps++
			if len(r[dir]) < 2 {
				r[dir] = append(r[dir], file)
			}
		}
	}
	t.rankings[s] = r
	return r
}

// endingIn returns the files whose paths in lower case end in suffix, the shallowest first.
func (t *headerTable) endingIn(suffix string) []string {
	name := path.Base(suffix)
	files := t.byName[name]
	delete(t.byName, name)
	depth := func(file string) int { return strings.Count(file, string(filepath.Separator)) }
	slices.SortStableFunc(files, func(a, b string) int { return depth(a) - depth(b) })
	for _, file := range files {
		t.steps++
		lower := strings.ToLower(filepath.ToSlash(file))
		for i := range len(lower) {
			if lower[i] == '/' {
				t.bySuffix[lower[i:]] = append(t.bySuffix[lower[i:]], file)
			}
		}
	}
	return t.bySuffix[suffix]
}
