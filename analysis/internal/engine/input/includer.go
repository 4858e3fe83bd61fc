package input

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// Bounds on the search for a file that includes a header, which delays the header's first diagnostics.
const (
	maxFilesSearched = 400
	maxFilesTried    = 6
	maxIndirection   = 3
)

// findIncluder returns a C file that includes a header, perhaps indirectly, or "". It tries those that mention
// the header, the nearest first, and then those that the index knows to include it.
func (in *Inputs) findIncluder(ctx context.Context, env *Environment, header string, known Includers) (includer string, searchedAll bool) {
	nearby, _ := env.Sources(env.rootOf(header), true)
	candidates := in.mentioning(nearestFirst(nearby, header), header)
	for _, path := range slices.Concat(candidates, nearestFirst(known(header), header)) {
		if in.includes(ctx, env, path, header) {
			return path, true
		}
	}
	return "", len(nearby) <= maxFilesSearched
}

// rootOf returns the workspace folder that holds a file. Outside them all, it returns the file's own folder, or
// the one that holds its include folder.
func (env *Environment) rootOf(path string) string {
	dir := filepath.Dir(path)
	for _, root := range env.roots {
		if relative, err := filepath.Rel(root, dir); err == nil && filepath.IsLocal(relative) {
			return root
		}
	}
	if filepath.Base(dir) == "include" && filepath.Base(filepath.Dir(dir)) != "usr" {
		return filepath.Dir(dir)
	}
	return dir
}

// nearestFirst sorts paths: a namesake of the header, then by the length of the path that they share with it.
func nearestFirst(paths []string, header string) []string {
	stem := func(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
	nearness := func(path string) int {
		shared := 0
		for shared < min(len(path), len(header)) && path[shared] == header[shared] {
			shared++
		}
		if stem(path) == stem(header) {
			return len(header) + shared
		}
		return strings.LastIndexByte(header[:shared], filepath.Separator)
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(nearness(b), nearness(a)) })
	return paths[:min(len(paths), maxFilesSearched)]
}

// mentioning returns the C files among paths that name the header, or name a header that does.
func (in *Inputs) mentioning(paths []string, header string) []string {
	var found []string
	wanted := []string{filepath.Base(header)}
	for range maxIndirection {
		var headers []string
		for _, path := range paths {
			if path == header || !in.mentions(path, wanted) {
				continue
			}
			if language.IsHeaderName(path) {
				headers = append(headers, filepath.Base(path))
			} else if found = append(found, path); len(found) == maxFilesTried {
				break
			}
		}
		if wanted = headers; len(found) > 0 || len(wanted) == 0 {
			break
		}
	}
	return found
}

func (in *Inputs) mentions(path string, names []string) bool {
	text, err := in.files.Read(path)
	if err != nil {
		return false
	}
	content := text.String()
	return slices.ContainsFunc(names, func(name string) bool {
		return strings.Contains(content, name+`"`) || strings.Contains(content, name+">")
	})
}

func (in *Inputs) includes(ctx context.Context, env *Environment, path, header string) bool {
	text, err := in.files.Read(path)
	if err != nil {
		return false
	}
	result, err := in.Preprocessor.Run(ctx, path, text, env.config(env.File(path).Compilation), nil)
	return err == nil && slices.ContainsFunc(result.Inclusions(), func(i preprocess.Inclusion) bool {
		return filepath.Base(i.To) == filepath.Base(header) && in.SameFile(i.To, header)
	})
}
