package main

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// snippetToken matches a directive, a comment, a literal, a word, or any other character.
	snippetToken = regexp.MustCompile(`(?m:^[ \t]*#(?:\\\r?\n|.)*\n?)|//.*|(?s:/\*.*?\*/)|` +
		`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\pL\pN_$]+|\S`)
	wordStart = regexp.MustCompile(`^[\pL_$]`)

	declarationWords = strings.Fields(`void char short int long float double signed unsigned _Bool bool struct union
		enum typedef extern static const volatile _Atomic`)
	statementWords = strings.Fields(`if else for while do switch return`)
)

// wrapSnippet makes a C file of a snippet, which may mix what belongs at file scope with statements. The statements
// go into a function, from the first part that needs one after the last function definition.
func wrapSnippet(snippet string) string {
	start, inBody := 0, false
	var part []string // the tokens outside braces of the declaration or statement being read
	depth, last := 0, ""
	for _, at := range snippetToken.FindAllStringIndex(snippet, -1) {
		token := strings.TrimLeft(snippet[at[0]:at[1]], " \t")
		if strings.HasPrefix(token, "//") || strings.HasPrefix(token, "/*") {
			continue
		}
		if token[0] == '#' {
			if !inBody && len(part) == 0 {
				start = at[1]
			}
			continue
		}
		if last = token; token == "}" {
			depth--
		}
		if depth == 0 {
			part = append(part, token)
		}
		switch {
		case token == "{":
			depth++
		case depth != 0:
		case token == "}" && definesFunction(part):
			start, inBody, part = at[1], false, nil
		case token == "}" && slices.Contains(statementWords, part[0]):
			inBody, part = true, nil
		case token == ";":
			if inBody = inBody || !declaresOnly(part); !inBody {
				start = at[1]
			}
			part = nil
		}
	}
	if !inBody && len(part) == 0 {
		return snippet
	}
	end := "\n}\n"
	if last != ";" {
		end = "\n;" + end
	}
	return snippet[:start] + "void seqpoint_snippet(void) {" + snippet[start:] + end
}

// definesFunction reports whether tokens that end in a pair of braces are a function definition.
func definesFunction(part []string) bool {
	return len(part) >= 5 && part[len(part)-3] == ")" && wordStart.MatchString(part[0]) &&
		!slices.Contains(statementWords, part[0]) && !slices.Contains(part, "=")
}

// declaresOnly reports whether a declaration evaluates nothing. At file scope its objects can be reached by
// pointers and calls, as a reader of the snippet expects.
func declaresOnly(part []string) bool {
	for i, token := range part[1:] {
		if token == "=" || part[i] == "[" && !strings.ContainsAny(token[:1], "]0123456789") {
			return false
		}
	}
	return slices.Contains(declarationWords, part[0])
}
