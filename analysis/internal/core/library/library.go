package library

import (
	"embed"
	"fmt"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
)

//go:embed table/*.txt
var tableFiles embed.FS

// tables holds the text of each file of the table, by its name.
var tables = sync.OnceValue(func() map[string]string {
	texts := map[string]string{}
	files, _ := tableFiles.ReadDir("table") // embedded files cannot fail to be read
	for _, file := range files {
		content, _ := tableFiles.ReadFile("table/" + file.Name())
		texts[file.Name()] = string(content)
	}
	return texts
})

// tableText is all the files of the table.
var tableText = sync.OnceValue(func() string { return strings.Join(slices.Sorted(maps.Values(tables())), "") })

// completeTables are the files whose entries give all that a function does, unless they say "partial". Those for other
// libraries give only what makes an order matter in practice, so all their entries are partial.
var completeTables = []string{"c.txt", "posix.txt", "runtimes.txt", "compilers.txt"}

// records yields the two sides of each "names: text" in a table. The names may run over several lines, and
// a text whose line ends with a semicolon goes on in the next.
func records(table string) iter.Seq2[[]string, string] {
	return func(yield func([]string, string) bool) {
		var names []string
		for line := range strings.Lines(strings.ReplaceAll(table, ";\n", "; ")) {
			if line[0] == '#' {
				continue
			}
			left, text, found := strings.Cut(line, ":")
			if names = append(names, strings.Fields(left)...); !found {
				continue
			}
			if !yield(names, strings.TrimSpace(text)) {
				return
			}
			names = nil
		}
	}
}

// entries holds the table by name. An entry is parsed when it is first needed, since most runs need few.
var entries = sync.OnceValue(func() map[string]func() Declaration {
	table := map[string]func() Declaration{}
	for file, content := range tables() {
		for names, text := range records(content) {
			parse := sync.OnceValue(func() Declaration {
				d, err := parseEffects(text)
				if err != nil {
					panic(fmt.Sprintf("the library table's entry for %s: %v", names[0], err))
				}
				d.Partial = d.Partial || !slices.Contains(completeTables, file)
				return d
			})
			for _, name := range names {
				table[name] = parse
			}
		}
	}
	return table
})

// Names returns the functions in the table, in rising order of source.Name.
var Names = sync.OnceValue(func() (names []source.Name) {
	for name := range entries() {
		names = append(names, source.Intern(name))
	}
	slices.Sort(names)
	return names
})

// The ways in which compilers and C libraries vary a name, for checking, locking, large files, new standards and
// formats in program memory.
var (
	variantPrefixes = []string{"__builtin_", "__c11_", "__isoc99_", "__isoc23_", "__posix_", "__mingw_", "__ms_", "__", "_"}
	variantSuffixes = []string{"_chk_warn", "_chk", "_alias", "_internal", "_unlocked", "_nolock", "_explicit", "64", "_P"}
)

// listedName returns the name under which the table has a function, or else one that is not in the table.
func listedName(name string) string {
	table := entries()
	for _, prefix := range variantPrefixes {
		if table[name] != nil {
			return name
		}
		name = strings.TrimPrefix(name, prefix)
	}
	for _, suffix := range variantSuffixes {
		if table[name] != nil {
			return name
		}
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

// Lookup returns the table's declaration of a function, or nil.
func Lookup(function source.Name) *Declaration {
	name := listedName(function.String())
	parse := entries()[name]
	if parse == nil {
		return lookUpShortName(function.String())
	}
	d := parse()
	// No program may have a function of its own with a reserved name, so there is nothing to tell apart.
	if d.checked = !strings.HasPrefix(function.String(), "__"); d.checked {
		d.prototypes = prototypes()[name]
	}
	return &d
}

// distinctName matches the short names of R's functions that no other interpreter is likely to use, as it may eval,
// cons or list2.
var distinctName = regexp.MustCompile(`[A-Z]|^(install|lang[1-6])$`)

// lookUpShortName returns the entry of Rf_allocVector for allocVector, or nil. R's headers define the short names as
// macros, so a call has one only if the headers are missing, and a function that is declared so is another.
func lookUpShortName(name string) *Declaration {
	parse := entries()["Rf_"+name]
	if parse == nil || !distinctName.MatchString(name) {
		return nil
	}
	d := parse()
	d.undeclared = true
	return &d
}
