package fix

import (
	"fmt"
	"maps"
	"regexp"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Names keeps apart the temporaries of the fixes that are to be made together in one function. The zero value is ready.
type Names struct {
	last map[string]int // by stem: the numbers up to this one are taken
}

// Reserve keeps the names that a fix declares from later fixes.
func (n *Names) Reserve(f Fix) {
	if n.last == nil {
		n.last = map[string]int{}
	}
	maps.Copy(n.last, f.numbers)
}

// subject finds the identifier that says most about an expression: the function called, or the last member.
var subject = regexp.MustCompile(`^\W*(?:\w+\s*(?:\.|->)\s*)*_*([A-Za-z]\w*)`)

// nameAfter names a temporary after the expression that it holds: pop1 and pop2 for two calls of pop. The name neither
// hides nor clashes with another in any configuration. Numbers has the last that the fix has given to each stem.
func (f *Function) nameAfter(expression string, numbers map[string]int) string {
	stem := "value"
	if match := subject.FindStringSubmatch(expression); match != nil && token.KeywordOf(source.Intern(match[1])) == token.NoKeyword {
		stem = strings.ToLower(match[1])
	}
	if last := stem[len(stem)-1]; '0' <= last && last <= '9' {
		stem += "_"
	}
	for number := max(numbers[stem], f.names.last[stem]) + 1; ; number++ {
		name := source.Intern(fmt.Sprint(stem, number))
		if !f.outline().names[name] && !f.isMacro(name) && !f.isDeclared(name) {
			numbers[stem] = number
			return name.String()
		}
	}
}
