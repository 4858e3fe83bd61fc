package toolchain

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/project/command"
)

// Compilation is what the preprocessor needs. Files with equal flags share one, so its address can be a key.
type Compilation struct {
	// QuoteDirs are searched for #include "name" only, then UserDirs and SystemDirs for both forms. All are
	// absolute, but for builtin.Dir.
	QuoteDirs, UserDirs, SystemDirs []string
	// Predefined holds the compiler's macros as #define lines. Compilations for one target share the string.
	Predefined string
	// Defines holds the -D and -U flags, in order, as #define and #undef lines.
	Defines string
	// Includes are the files of -imacros and -include, in order: an absolute path if the file is in the folder of
	// the compilation, else a name to be searched for like #include "name".
	Includes []string
	// Directory is the folder of the compilation, if there are Includes.
	Directory string
	Standard  command.Standard
}

// compilationOf puts the flags together with a compiler's defaults, in the order in which gcc searches.
func compilationOf(f *command.Flags, d *defaults) *Compilation {
	for _, dirs := range [][]string{f.QuoteDirs, f.UserDirs, f.SystemDirs, f.AfterDirs} {
		for i, dir := range dirs {
			if rest, ok := strings.CutPrefix(dir, "="); ok {
				dirs[i] = filepath.Join(cmp.Or(f.Sysroot, string(filepath.Separator)), rest)
			}
		}
	}
	// A folder that is both a user's and a system one stays a system one, in its place among those.
	seen := map[string]bool{}
	c := &Compilation{
		Directory:  f.Directory,
		SystemDirs: unseen(slices.Concat(f.SystemDirs, standardDirs(f, d), f.AfterDirs, []string{builtin.Dir}), seen),
		Predefined: d.macros,
		Defines:    strings.Join(f.Defines, ""),
		Includes:   slices.Concat(f.MacroFiles, f.Includes),
		Standard:   cmp.Or(f.Standard, d.standard),
	}
	c.UserDirs = unseen(f.UserDirs, seen)
	c.QuoteDirs = unseen(f.QuoteDirs, map[string]bool{})
	c.Standard.Trigraphs = c.Standard.Trigraphs || f.Trigraphs
	return c
}

// standardDirs returns the compiler's folders, with those of the C library moved under the system root.
func standardDirs(f *command.Flags, d *defaults) []string {
	if slices.Contains(f.TargetOptions, "-nostdinc") {
		return nil
	}
	if f.Sysroot == "" {
		return d.dirs
	}
	var own, library []string
	for _, dir := range d.dirs {
		switch slashed := filepath.ToSlash(dir); {
		case strings.HasPrefix(slashed, "/usr/include") || slashed == "/usr/local/include":
			library = append(library, filepath.Join(f.Sysroot, dir))
		case dir != builtin.Dir:
			own = append(own, dir)
		}
	}
	return append(slices.Concat(own, library),
		filepath.Join(f.Sysroot, "usr", "include"), filepath.Join(f.Sysroot, "include"))
}

// unseen returns the first of each folder that is not among those seen, and adds it to them.
func unseen(dirs []string, seen map[string]bool) []string {
	var kept []string
	for _, dir := range dirs {
		if !seen[dir] {
			seen[dir] = true
			kept = append(kept, dir)
		}
	}
	return kept
}
