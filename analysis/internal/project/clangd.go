package project

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"

	"go.yaml.in/yaml/v3"
)

const clangdName = ".clangd"

// clangdFragment is what seqpoint takes from one document of a .clangd file. It runs nothing that the file names.
type clangdFragment struct {
	If struct {
		PathMatch   words `yaml:"PathMatch"`
		PathExclude words `yaml:"PathExclude"`
		// Unknown holds the other conditions. clangd takes each to be false.
		Unknown map[string]yaml.Node `yaml:",inline"`
	} `yaml:"If"`
	CompileFlags struct {
		Add                 words  `yaml:"Add"`
		Remove              words  `yaml:"Remove"`
		CompilationDatabase string `yaml:"CompilationDatabase"`
	} `yaml:"CompileFlags"`

	file *document.Document
	err  error // why it could not be read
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
	return v.clangds.Get(dir, func() (all []clangdFragment) {
		if parent := filepath.Dir(dir); parent != dir {
			all = slices.Clip(v.clangdFragments(parent))
		}
		path := filepath.Join(dir, clangdName)
		if !v.disk.Stamp(path).IsFile() { // old versions of clangd keep their index in a folder of that name
			return all
		}
		file, err := v.disk.Read(path)
		if err != nil {
			return append(all, clangdFragment{file: &document.Document{Path: path}, err: notice.Cause(err)})
		}
		for decoder := yaml.NewDecoder(strings.NewReader(file.Text.String())); ; {
			f := clangdFragment{file: file}
			if f.err = decoder.Decode(&f); errors.Is(f.err, io.EOF) {
				return all
			}
			all = append(all, f)
			if _, wellFormed := errors.AsType[*yaml.TypeError](f.err); f.err != nil && !wellFormed {
				return all
			}
		}
	})
}

func (f *clangdFragment) appliesTo(path string) bool {
	relative, _ := pathname.Below(filepath.Dir(f.file.Path), path)
	matches := func(pattern string) bool {
		matched, _ := regexp.MatchString("^(?:"+pattern+")$", strings.TrimPrefix(filepath.ToSlash(relative), "/"))
		return matched
	}
	return f.err == nil && len(f.If.Unknown) == 0 &&
		(len(f.If.PathMatch) == 0 || slices.ContainsFunc(f.If.PathMatch, matches)) && !slices.ContainsFunc(f.If.PathExclude, matches)
}

// sourceFor returns the source of a file's flags, or nil. A folder that .clangd names counts only if it holds one.
func (v *view) sourceFor(path string) *flagSource {
	for _, f := range slices.Backward(v.clangdFragments(filepath.Dir(path))) {
		switch named := f.CompileFlags.CompilationDatabase; {
		case named == "" || !f.appliesTo(path):
		case named == "Ancestors" || v.project.options.Database != "":
			return v.sourceOf(filepath.Dir(path))
		case named == "None":
			return nil
		default:
			dir := pathname.Resolve(filepath.Dir(f.file.Path), pathname.WithSlashes(named))
			if src := v.firstSource(dir, document.DatabaseName, document.FlagsFileName); src != nil {
				src.fromClangd = true
				return src
			}
		}
	}
	return v.sourceOf(filepath.Dir(path))
}

// editedByClangd returns a file's command with the flags that .clangd files remove and add; if none applies, the
// command itself. The file is another program's, so a mistake in it does not fail a check.
func (v *view) editedByClangd(path string, c *command.Command, ns *document.Notices) *command.Command {
	for _, f := range v.clangdFragments(filepath.Dir(path)) {
		if f.err != nil {
			message := "not all of it is read: " + strings.Join(strings.Fields(f.err.Error()), " ")
			*ns = append(slices.Clip(*ns), notice.About(f.file.Path, notice.Assumption, message))
		}
		if !f.appliesTo(path) {
			continue
		}
		edited := *c
		edited.Input = "" // clangd moves the file behind the flags that it adds
		edited.Dir = cmp.Or(c.Dir, filepath.Dir(path))
		kept := command.WithoutFlags(c.Arguments, f.CompileFlags.Remove)
		edited.Arguments = slices.Concat(kept, document.WordsAt(document.Spot{In: f.file, Offset: 0}, f.CompileFlags.Add))
		c = &edited
	}
	return c
}
