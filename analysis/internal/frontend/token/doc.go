// Package token defines the tokens that the preprocessor hands on, and the keywords of C and its dialects.
//
// A token carries its origin: the place in the file that the user sees, and the macro in whose replacement list it was
// written. Keywords stay identifiers, since many are ordinary names in some dialect; KeywordOf looks them up.
package token
