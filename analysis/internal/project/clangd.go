package project

import (
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"

	"go.yaml.in/yaml/v3"
)

const clangdName = ".clangd"

// clangdFragment is what seqpoint takes from one document of a .clangd file. It runs nothing that the file names.
type clangdFragment struct {
	If struct {
		PathMatch   words `yaml:"PathMatch"`
		PathExclude words `yaml:"PathExclude"`
	} `yaml:"If"`
	CompileFlags struct {
		Add                 words  `yaml:"Add"`
		Remove              words  `yaml:"Remove"`
		CompilationDatabase string `yaml:"CompilationDatabase"`
	} `yaml:"CompileFlags"`

	file *document
	err  error // why the rest of the file is not read
}

// words is one string or a list of them.
type words []string

// UnmarshalYAML implements yaml.Unmarshaler.
func (w *words) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*w = words{node.Value}
		return nil
	}
	return node.Decode((*[]string)(w))
}

// clangdFragments returns those of the .clangd files at and above a folder, the outermost first.
func (v *view) clangdFragments(dir string) []clangdFragment {
	return v.clangds.get(dir, func() (all []clangdFragment) {
		if parent := filepath.Dir(dir); parent != dir {
			all = slices.Clip(v.clangdFragments(parent))
		}
		path := filepath.Join(dir, clangdName)
		if !v.disk.stamp(path).IsFile() { // old versions of clangd keep their index in a folder of that name
			return all
		}
		file, err := v.disk.read(path)
		if err != nil {
			return append(all, clangdFragment{file: &document{path: path}, err: notice.Cause(err)})
		}
		for decoder := yaml.NewDecoder(strings.NewReader(file.text.String())); ; {
			f := clangdFragment{file: file}
			if f.err = decoder.Decode(&f); errors.Is(f.err, io.EOF) {
				return all
			}
			if all = append(all, f); f.err != nil {
				return all
			}
		}
	})
}

func (f *clangdFragment) appliesTo(path string) bool {
	relative, _ := below(filepath.Dir(f.file.path), path)
	matches := func(pattern string) bool {
		matched, _ := regexp.MatchString("^(?:"+pattern+")$", strings.TrimPrefix(filepath.ToSlash(relative), "/"))
		return matched
	}
	return f.err == nil && (f.If.PathMatch == nil || slices.ContainsFunc(f.If.PathMatch, matches)) &&
		!slices.ContainsFunc(f.If.PathExclude, matches)
}

// sourceFor returns the source of a file's flags, or nil.
func (v *view) sourceFor(path string) *flagSource {
	for _, f := range slices.Backward(v.clangdFragments(filepath.Dir(path))) {
		switch named := f.CompileFlags.CompilationDatabase; {
		case named == "" || !f.appliesTo(path):
		case named == "Ancestors" || v.project.options.Database != "":
			return v.sourceOf(filepath.Dir(path))
		case named == "None":
			return nil
		default:
			return v.firstSource(resolve(filepath.Dir(f.file.path), withSlashes(named)), databaseName, flagsFileName)
		}
	}
	return v.sourceOf(filepath.Dir(path))
}

// editedByClangd returns a file's command with the flags that .clangd files remove and add. The file is another
// program's, so a mistake in it does not fail a check.
func (v *view) editedByClangd(path string, c *command, ns *notices) *command {
	edited := *c
	for _, f := range v.clangdFragments(filepath.Dir(path)) {
		if f.err != nil {
			*ns = append(slices.Clip(*ns), notice.About(f.file.path, notice.Assumption, "not read to its end: "+f.err.Error()))
		}
		if !f.appliesTo(path) {
			continue
		}
		if edited.dir == "" {
			edited.dir = filepath.Dir(path)
		}
		kept := withoutFlags(edited.arguments, f.CompileFlags.Remove)
		edited.arguments = slices.Concat(kept, argumentsAt(spot{in: f.file, offset: 0}, f.CompileFlags.Add))
	}
	return &edited
}
