package language

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Build is what the command that compiles a file says about its language.
type Build struct {
	Listed            bool   // the command is the file's own, and not a neighbour's or one for a whole folder
	Program           string // the compiler's name in lower case, or ""
	Named             string // the value of -x
	Chosen            bool   // Named comes from seqpoint's own options or configuration
	CPlusPlusStandard bool   // as with -std=c++17
}

// NamesC reports whether -x says that the file is C.
func (b Build) NamesC() bool {
	return b.Named == "c" || b.Named == "c-header" || b.Named == "cpp-output"
}

// IsOther reports whether a file is in another language than C, by its name and its command. Flags that were not
// written for this very file, nor for seqpoint, say nothing about a source file.
func (b Build) IsOther(path string) bool {
	isSource, cPlusPlusDriver := IsSourceName(path), strings.Contains(b.Program, "++")
	switch named := b.Named != "" && b.Named != "none"; {
	case isSource && strings.HasPrefix(b.Named, "assembler"):
		return false // XC8 passes this for every file. The text tells if it is assembler after all
	case named && (b.Chosen || b.Listed):
		return !b.NamesC()
	case IsOtherName(path), b.Listed && cPlusPlusDriver, IsAmbiguousName(path) && holdsCPlusPlus(path):
		return true
	case b.Listed, isSource, b.Program == "" && existsWithExtension(path, ".c"):
		return false
	case named:
		return !b.NamesC()
	default:
		return b.CPlusPlusStandard || cPlusPlusDriver || belongsToCPlusPlus(path)
	}
}

func withExtension(path, ext string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + ext
}

func existsWithExtension(path, ext string) bool {
	return source.StampOf(withExtension(path, ext)).Exists()
}

// belongsToCPlusPlus reports whether the source file of a header's name is C++, unless the header says that it
// serves both languages.
func belongsToCPlusPlus(header string) bool {
	exists := func(ext string) bool { return existsWithExtension(header, ext) }
	if !IsPlainHeaderName(header) || exists(".c") {
		return false
	}
	if !slices.ContainsFunc(cPlusPlusSources, exists) && !holdsCPlusPlus(withExtension(header, ".C")) {
		return false
	}
	text, _ := source.ReadFile(header) // one that cannot be read says nothing
	return !strings.Contains(text, "__cplusplus")
}

// cPlusPlusSign matches what only C++ has, in its group. It matches comments, literals and attributes too, to pass over them.
var cPlusPlusSign = regexp.MustCompile(`(?m)//.*|/\*(?s:.*?)\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\[\[.*?\]\]|(` +
	`^[ \t]*#[ \t]*include[ \t]*(?:<(?:\w+|[io]?[of]?stream\.h)>|[<"][^\n">]*\.(?:hh|hpp|hxx)[">])` +
	`|\w::[~A-Za-z_]|\b(?:cout|cerr)\s*<<|\btemplate\s*<\s*(?:class|typename)\b|\busing\s+namespace\b` +
	`|\b(?:class|namespace)\s+\w+\s*[:{]|=\s*new\s+\w|\b(?:static|dynamic|const|reinterpret)_cast\s*<)`)

// holdsCPlusPlus searches the whole text of a file, since its name gives no presumption of C, and the functions of a C++
// file may show their language only in their bodies. What follows a test of __cplusplus is left to Of.
func holdsCPlusPlus(path string) bool {
	text, _ := source.ReadFile(path) // one that cannot be read says nothing
	text, _, _ = strings.Cut(text, "__cplusplus")
	return slices.ContainsFunc(cPlusPlusSign.FindAllStringSubmatchIndex(text, -1), func(m []int) bool { return m[2] >= 0 })
}
