package analysis

import "seqpoint/analysis/internal/frontend/language"

// SourceExtensions returns the extensions of C files and of the files that they include, each with its dot.
func SourceExtensions() []string { return language.CExtensions() }

// IsCPlusPlusName reports whether a file has one of the usual extensions of C++. The name of a .h file does not tell.
func IsCPlusPlusName(path string) bool { return language.IsCPlusPlusName(path) }
