package fix

import (
	"fmt"
	"regexp"
	"strings"
)

// listEnd matches a suppression up to the bracket that closes its list of codes.
var listEnd = regexp.MustCompile(`(?://|/\*)\s*seqpoint:\s*ignore\[[^\]]*`)

// Suppress returns the fix that silences a code on the line of an offset, at which a token starts.
func Suppress(file File, offset int, code string) Fix {
	return newFix(fmt.Sprintf("Ignore %s on this line", code), suppression(file, offset, code))
}

func suppression(file File, offset int, code string) Edit {
	here := file.lineAt(offset)
	above := line{}
	if here.number > 1 {
		above = file.line(here.number - 1)
	}
	// A new line would come between that comment and the line it is for.
	if match := listEnd.FindStringIndex(above.text); match != nil && above.beginsAt(above.start+match[0]) {
		return insertion(above.start+match[1], ", "+code)
	}
	directive := fmt.Sprintf("seqpoint: ignore[%s]", code)
	block := "/* " + directive + " */"
	startsInComment := strings.Contains(commentOrLiteral.ReplaceAllString(here.text[:offset-here.start], ""), "*/")
	switch {
	case above.isSpliced() || startsInComment || listEnd.MatchString(above.text):
		if file.Text.Slice(offset-1, offset) == "/" {
			block = " " + block
		}
		return insertion(offset, block+" ")
	case file.C89:
		return insertion(here.start, here.indent()+block+file.newline())
	default:
		return insertion(here.start, here.indent()+"// "+directive+file.newline())
	}
}
