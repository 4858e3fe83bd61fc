package toolchain

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/builtin"
)

// macroTable holds #define lines by the name that each defines.
type macroTable map[string]string

func tableOf(lines string) macroTable {
	table := macroTable{}
	for line := range strings.Lines(lines) {
		name := strings.TrimPrefix(line, "#define ")
		table[name[:max(0, strings.IndexAny(name, " (\n"))]] = line
	}
	return table
}

// withFeatures returns the table as text, after the changes that a dialect's options make.
func (t macroTable) withFeatures(d dialect) string {
	for feature := range strings.FieldsSeq(d.features) {
		name, value, _ := strings.Cut(feature, "=")
		if removed, ok := strings.CutPrefix(name, "-"); ok {
			delete(t, removed)
		} else {
			t[name] = "#define " + name + " " + cmp.Or(value, "1") + "\n"
		}
	}
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(t)) {
		text.WriteString(t[name])
	}
	return text.String()
}

// adaptation turns what a compiler says without options into what it would say with them. No option is ever given
// to a compiler, since options come from the workspace and many of them load or run code.
type adaptation struct {
	asked    *defaults
	from, to dialect
}

// defaults changes the compiler's answer wherever the built-in macros of the two dialects differ.
func (a adaptation) defaults() *defaults {
	table, before, after := tableOf(a.asked.macros), a.from.builtinMacros(), a.to.builtinMacros()
	for name := range before {
		if after[name] == "" {
			delete(table, name)
		}
	}
	for name, line := range after {
		if before[name] != line {
			table[name] = line
		}
	}
	d := &defaults{macros: table.withFeatures(a.to), dirs: a.asked.dirs, standard: a.to.standard}
	if a.from.name != a.to.name {
		// The C library's half for the other machine is seldom installed, and without it there is no errno.
		d.dirs = slices.Concat([]string{builtin.Dir}, d.dirs)
	}
	return d
}
