package fix

import (
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/presentation/suppress"
)

// AnyOrder returns the edit that marks a declaration in a file. The comment gets a line of its own if it can, and else
// stands after the name.
func AnyOrder(file File, at cause.Site) Edit {
	block := "/* " + suppress.AnyOrderDirective + " */"
	here := file.lineAt(max(at.Start, 0))
	// A new line would come between an ignore comment and the line that it is for.
	if !here.beginsAt(at.Start) || len(suppress.For(file.Text, here.number)) > 0 || here.number > 1 && file.line(here.number-1).isSpliced() {
		return insertion(at.Name.End, " "+block)
	}
	return insertion(here.start, here.indent()+file.lineComment(suppress.AnyOrderDirective)+file.newline())
}
