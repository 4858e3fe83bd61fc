package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// edition is one edition of the C standard.
type edition struct {
	year    int
	version string   // the value of __STDC_VERSION__
	names   []string // what follows c, gnu or iso9899: in -std=; compilers old and new know the first
}

var editions = []edition{
	{1989, "", []string{"89", "90", "1990", "199409"}},
	{1999, "199901L", []string{"99", "9x", "1999", "199x"}},
	{2011, "201112L", []string{"11", "1x", "2011"}},
	{2017, "201710L", []string{"17", "18", "2017", "2018"}},
	{2023, "202311L", []string{"2x", "23", "2y", "2024", "latest"}},
}

// defaultStandard serves when neither a flag nor a compiler names one.
var defaultStandard = Standard{Year: 2017, GNU: true}

func parseStandard(name string) (Standard, error) {
	for _, family := range []string{"c", "gnu", "iso9899:"} {
		rest, ok := strings.CutPrefix(strings.ToLower(name), family)
		for _, e := range editions {
			if gnu := family == "gnu"; ok && slices.Contains(e.names, rest) {
				return Standard{Year: e.year, GNU: gnu, Trigraphs: !gnu && e.year < 2023}, nil
			}
		}
	}
	return Standard{}, fmt.Errorf(
		"unknown standard %q; valid standards are c89, c99, c11, c17, c23, gnu89, gnu99, gnu11, gnu17, gnu23", name)
}

// standardOf returns a compiler's own standard, given its __STDC_VERSION__. Drafts have versions in between.
func standardOf(version string) Standard {
	i := slices.IndexFunc(editions, func(e edition) bool { return version <= e.version })
	if i < 0 {
		i = len(editions) - 1
	}
	return Standard{Year: editions[i].year, GNU: true}
}

func (s Standard) edition() edition {
	return editions[slices.IndexFunc(editions, func(e edition) bool { return e.year == s.Year })]
}

// modelFor returns the model for a standard that a flag names, or for the zero Standard.
func modelFor(s Standard) string {
	if s.Year == 1989 || s.Year == 1999 {
		return order.N908.Name
	}
	return order.C11.Name
}

var (
	cPlusPlusSources = []string{".cpp", ".cc", ".cxx"}
	otherLanguages   = slices.Concat(cPlusPlusSources, strings.Fields(
		".c++ .cp .cppm .ixx .ii .hpp .hh .hxx .h++ .ipp .tpp .tcc .txx .ino .m .mm .cu .cuh .hip .s .sx .asm"))
)

// isOtherLanguage reports whether a file's name says that it is not C.
func isOtherLanguage(path string) bool {
	ext := filepath.Ext(path)
	return ext == ".C" || slices.Contains(otherLanguages, strings.ToLower(ext))
}

// isCPlusPlus reports whether a file is in another language than C. The program compiles that very file if it is
// listed, and otherwise a neighbour.
func (f *flags) isCPlusPlus(path, program string, listed bool) bool {
	ext := filepath.Ext(path)
	switch {
	case !listed && isOtherLanguage(path):
		return true
	case !listed && ext == ".c" && program != "":
		return false
	case ext == ".c" && strings.HasPrefix(f.language, "assembler"):
		return false // XC8 passes this for every file. The text tells if it is assembler after all
	case f.language != "" && f.language != "none":
		return !slices.Contains([]string{"c", "c-header", "cpp-output"}, f.language)
	case listed:
		return isOtherLanguage(path) || isCPlusPlusDriver(program)
	default:
		return ext != ".c" && (f.cPlusPlusStandard || isCPlusPlusDriver(program) || belongsToCPlusPlus(path))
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
	text, _ := ReadFile(header) // one that cannot be read says nothing
	return !strings.Contains(text, "__cplusplus")
}

var (
	cNames    = strings.Fields(".c .h .i .inc .inl .incl .def .defs .tbl .tab .x .gen")
	dataNames = strings.Fields(".json .md .txt .rst .toml .yml .yaml .xml .html .ini .cfg .cmake .mk .ninja .log .diff .patch " +
		".py .sh .pl .rb .js .ts .go .rs .java .cs .lua .o .a .so .exe")
)

// NameKind says what a file's name suggests that it holds.
type NameKind uint8

// The kinds of name.
const (
	UnknownName NameKind = iota
	FamilyName           // C, or a language that a C build may have, such as C++ or assembler
	ForeignName
)

// KindOfName goes by the extension.
func KindOfName(path string) NameKind {
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case slices.Contains(cNames, ext) || isOtherLanguage(path):
		return FamilyName
	case slices.Contains(dataNames, ext) || strings.EqualFold(filepath.Base(path), "makefile"):
		return ForeignName
	}
	return UnknownName
}
