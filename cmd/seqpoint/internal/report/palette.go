package report

import "seqpoint/analysis"

// Palette says whether text is coloured.
type Palette bool

// style is the parameter of an ANSI escape sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	green  style = "1;32"
	purple style = "1;35"
	cyan   style = "1;36"
)

var (
	severityStyles = map[analysis.Severity]style{
		analysis.SeverityError: red, analysis.SeverityWarning: purple, analysis.SeverityInformation: cyan,
	}
	statusStyles = map[analysis.Status]style{
		analysis.Undefined: red, analysis.Unspecified: purple, analysis.WellDefined: green,
	}
)

func (p Palette) paint(s style, text string) string {
	if !p || text == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
