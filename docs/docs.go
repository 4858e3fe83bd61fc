// Package docs gives the program the parts of its manual that it prints.
package docs

import (
	_ "embed" // for the page
	"regexp"
	"strings"
)

//go:embed semantics.md
var semantics string

var link = regexp.MustCompile(`\[([^\]]+)\]\(([\w-]*\.md)?#?[\w-]*\)`)

// Code returns what the manual says of a code, as Markdown without links, or "" if there is no such code.
func Code(name string) string {
	_, section, _ := strings.Cut(strings.ReplaceAll(semantics, "\r\n", "\n"), "\n### `"+name+"`\n")
	section, _, _ = strings.Cut(section, "\n##")
	blocks := strings.Split(strings.TrimSpace(section), "```")
	for i := 0; i < len(blocks); i += 2 { // the others are C
		blocks[i] = link.ReplaceAllString(blocks[i], "$1")
	}
	return strings.Join(blocks, "```")
}

// PlainCode is Code with its examples indented instead of fenced.
func PlainCode(name string) string {
	var out strings.Builder
	inExample := false
	for line := range strings.Lines(Code(name)) {
		switch {
		case strings.HasPrefix(line, "```"):
			inExample = !inExample
		case inExample:
			out.WriteString("    " + line)
		default:
			out.WriteString(line)
		}
	}
	return strings.TrimRight(out.String(), "\n")
}
