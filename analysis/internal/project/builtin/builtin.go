package builtin

import (
	"embed"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Dir is the folder, on no disk, that holds the built-in standard headers.
const Dir = "<built-in>"

//go:embed include
var builtinHeaders embed.FS

// ReadFile is source.ReadFile for files on disk and in Dir.
func ReadFile(name string) (string, error) {
	header, ok := strings.CutPrefix(filepath.ToSlash(name), Dir+"/")
	if !ok {
		return source.ReadFile(name)
	}
	text, err := builtinHeaders.ReadFile(path.Join("include", header))
	if err != nil {
		return "", &fs.PathError{Op: "read", Path: name, Err: fs.ErrNotExist}
	}
	return string(text), nil
}
