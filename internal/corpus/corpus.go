// Package corpus lists the real C that tools/corpus/prepare.sh has unpacked, for measurements.
package corpus

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mattn/go-shellwords"
)

// Project is a folder with a compile_commands.json.
type Project struct {
	Name, Dir string
	Files     []File // sorted by path, each once
}

// File is a C file with the way to compile it.
type File struct {
	Path  string   // absolute
	Dir   string   // in which the compiler runs
	Flags []string // without the compiler, the file, and the flags that say what to write
}

// FromEnvironment loads the projects whose folders SEQPOINT_CORPUS lists, as PATH does.
func FromEnvironment() ([]Project, error) {
	var projects []Project
	for _, dir := range filepath.SplitList(os.Getenv("SEQPOINT_CORPUS")) {
		project, err := Load(dir)
		if err != nil {
			return nil, err
		}
		projects = append(projects, project)
	}
	if len(projects) == 0 {
		return nil, errors.New("SEQPOINT_CORPUS names no folder; run make corpus")
	}
	return projects, nil
}

// Load reads the database in a folder.
func Load(dir string) (Project, error) {
	project := Project{Name: filepath.Base(dir), Dir: dir}
	var entries []struct {
		Directory, File, Command string
		Arguments                []string
	}
	content, err := os.ReadFile(filepath.Join(dir, "compile_commands.json"))
	if err == nil {
		err = json.Unmarshal(content, &entries)
	}
	if err != nil {
		return project, fmt.Errorf("%s: %w", dir, err)
	}
	for _, e := range entries {
		if e.Command != "" {
			if e.Arguments, err = shellwords.Parse(e.Command); err != nil {
				return project, fmt.Errorf("%s: %w", e.File, err)
			}
		}
		file := File{Path: e.File, Dir: e.Directory, Flags: inputFlags(e.Arguments[1:])}
		if !filepath.IsAbs(e.File) {
			file.Path = filepath.Join(e.Directory, e.File)
		}
		project.Files = append(project.Files, file)
	}
	slices.SortStableFunc(project.Files, func(a, b File) int { return cmp.Compare(a.Path, b.Path) })
	project.Files = slices.CompactFunc(project.Files, func(a, b File) bool { return a.Path == b.Path })
	return project, nil
}

func inputFlags(arguments []string) []string {
	var flags []string
	for i := 0; i < len(arguments); i++ {
		switch a := arguments[i]; {
		case a == "-o" || a == "-MF" || a == "-MT":
			i++
		case a == "-c" || strings.HasPrefix(a, "-M") || strings.HasPrefix(a, "-Wp,-M"):
		case !strings.HasPrefix(a, "-") && strings.HasSuffix(a, ".c"):
		default:
			flags = append(flags, a)
		}
	}
	return flags
}

// Paths returns the paths of the files.
func (p Project) Paths() []string {
	paths := make([]string, len(p.Files))
	for i, file := range p.Files {
		paths[i] = file.Path
	}
	return paths
}
