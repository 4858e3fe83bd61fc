package fix

import (
	"fmt"
	"strings"

	"seqpoint/analysis/internal/presentation/suppress"
)

// Suppress returns the fix that silences a code on the line of an offset, at which a token starts.
func Suppress(file File, offset int, code string) Fix {
	return newFix(fmt.Sprintf("Ignore %s on this line", code), suppression(file, offset, code))
}

func suppression(file File, offset int, code string) Edit {
	here := file.lineAt(offset)
	// A new line would come between a comment above and the line it is for.
	for _, existing := range suppress.For(file.Text, here.number) {
		if existing.Codes != nil {
			return insertion(existing.ListEnd, ", "+code)
		}
	}
	directive := fmt.Sprintf("seqpoint: ignore[%s]", code)
	block := "/* " + directive + " */"
	startsInComment := strings.Contains(commentOrLiteral.ReplaceAllString(here.text[:offset-here.start], ""), "*/")
	switch {
	case startsInComment || here.number > 1 && file.line(here.number-1).isSpliced():
		return file.replacement(extent{offset, offset}, block+" ")
	default:
		return insertion(here.start, here.indent()+file.lineComment(directive)+file.newline())
	}
}

// lineComment returns a comment that is to end a line.
func (f File) lineComment(text string) string {
	if f.C89 {
		return "/* " + text + " */"
	}
	return "// " + text
}
