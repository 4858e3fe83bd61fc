package language

import (
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Build is what the command that compiles a file says about its language.
type Build struct {
	Listed            bool   // the command is the file's own, and not a neighbour's
	Program           string // the compiler's name in lower case, or ""
	Named             string // the value of -x
	CPlusPlusStandard bool   // as with -std=c++17
}

// IsOther reports whether a file is in another language than C, by its name and its command.
func (b Build) IsOther(path string) bool {
	ext, cPlusPlusDriver := filepath.Ext(path), strings.Contains(b.Program, "++")
	switch {
	case !b.Listed && IsOtherName(path):
		return true
	case !b.Listed && ext == ".c" && b.Program != "":
		return false
	case ext == ".c" && strings.HasPrefix(b.Named, "assembler"):
		return false // XC8 passes this for every file. The text tells if it is assembler after all
	case b.Named != "" && b.Named != "none":
		return !slices.Contains([]string{"c", "c-header", "cpp-output"}, b.Named)
	case b.Listed:
		return IsOtherName(path) || cPlusPlusDriver
	default:
		return ext != ".c" && (b.CPlusPlusStandard || cPlusPlusDriver || belongsToCPlusPlus(path))
	}
}

// belongsToCPlusPlus reports whether the source file of a header's name is C++, unless the header says that it
// serves both languages.
func belongsToCPlusPlus(header string) bool {
	stem, ok := strings.CutSuffix(header, ".h")
	exists := func(ext string) bool { return source.StampOf(stem + ext).Exists() }
	if !ok || exists(".c") || !slices.ContainsFunc(cPlusPlusSources, exists) {
		return false
	}
	text, _ := source.ReadFile(header) // one that cannot be read says nothing
	return !strings.Contains(text, "__cplusplus")
}
