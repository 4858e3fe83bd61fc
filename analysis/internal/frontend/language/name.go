package language

import (
	"path/filepath"
	"slices"
	"strings"
)

// The extensions of file names.
var (
	cNames      = strings.Fields(".c .h .inc .inl .incl .def .defs .tbl .tab .x .i .gen")
	headerNames = strings.Fields(".h .inc .inl .def .tbl")

	cPlusPlusSources = strings.Fields(".cpp .cc .cxx")
	cPlusPlusNames   = slices.Concat(cPlusPlusSources, strings.Fields(".c++ .hh .hpp .hxx .h++ .ipp .tcc .cu .cuh .mm"))
	otherNames       = slices.Concat(cPlusPlusNames, strings.Fields(".cp .cppm .ixx .ii .tpp .txx .ino .m .hip .s .sx .asm"))

	dataNames = strings.Fields(`.json .md .txt .rst .toml .yml .yaml .xml .html .ini .cfg .cmake .mk .ninja .log .diff .patch
		.py .sh .pl .rb .js .ts .go .rs .java .cs .lua .o .a .so .exe`)
)

func hasExtension(path string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// CExtensions returns the extensions of C files and of the files that they include, each with its dot.
func CExtensions() []string { return slices.Clone(cNames) }

// IsCName reports whether a file has one of the CExtensions.
func IsCName(path string) bool { return hasExtension(path, cNames) }

// IsSourceName reports whether a file ends in .c, or in .C as on DOS.
func IsSourceName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".c") }

// IsPlainHeaderName reports whether a file ends in .h, or in .H as on DOS.
func IsPlainHeaderName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".h") }

// IsHeaderName reports whether a file is, by its name, a header or a fragment rather than a translation unit.
func IsHeaderName(path string) bool { return hasExtension(path, headerNames) }

// IsCPlusPlusName reports whether a file has one of the usual extensions of C++.
func IsCPlusPlusName(path string) bool { return slices.Contains(cPlusPlusNames, filepath.Ext(path)) }

// IsOtherName reports whether a file's name says that it is in another language that a C build may have.
func IsOtherName(path string) bool { return hasExtension(path, otherNames) }

// IsAmbiguousName reports whether a file ends in .C or .H, which mean C on DOS and C++ on Unix.
func IsAmbiguousName(path string) bool {
	ext := filepath.Ext(path)
	return ext == ".C" || ext == ".H"
}

// NameKind says what a file's name suggests that it holds.
type NameKind uint8

// The kinds of name.
const (
	UnknownName NameKind = iota
	FamilyName           // C, or a language that a C build may have, such as C++ or assembler
	ForeignName          // a script, a document or a binary file
)

// KindOfName goes by the extension.
func KindOfName(path string) NameKind {
	switch {
	case IsCName(path) || IsOtherName(path):
		return FamilyName
	case hasExtension(path, dataNames) || strings.EqualFold(filepath.Base(path), "makefile"):
		return ForeignName
	}
	return UnknownName
}
