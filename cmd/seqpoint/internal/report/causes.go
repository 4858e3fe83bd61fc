package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"seqpoint/analysis"
)

// maxCauses is how many causes a summary lists, unless all are asked for.
const maxCauses = 20

// cause is the findings that share one.
type cause struct {
	name                         string
	findings, settled, undefined int
	settledBy                    []string
}

// causesOf returns those with several findings, the largest first.
func causesOf(findings []analysis.Finding) []*cause {
	byName := map[string]*cause{}
	for _, f := range findings {
		c := byName[f.Cause]
		if c == nil {
			c = &cause{name: f.Cause}
			byName[f.Cause] = c
		}
		c.findings++
		if f.Status == analysis.Undefined {
			c.undefined++
		}
		if len(f.SettledBy) > 0 {
			c.settled++
			c.settledBy = appendNew(c.settledBy, f.SettledBy)
		}
	}
	causes := slices.DeleteFunc(slices.Collect(maps.Values(byName)), func(c *cause) bool { return c.findings < 2 })
	slices.SortFunc(causes, func(a, b *cause) int { return cmp.Or(b.findings-a.findings, cmp.Compare(a.name, b.name)) })
	return causes
}

func appendNew(list, more []string) []string {
	for _, name := range more {
		if !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}

// Causes writes the causes that have several findings, each with the line of configuration that would settle it.
func Causes(w io.Writer, findings []analysis.Finding, all bool) {
	causes := causesOf(findings)
	if len(causes) == 0 {
		return
	}
	out := bufio.NewWriter(w)
	defer out.Flush()
	shown := causes
	if !all {
		shown = causes[:min(len(causes), maxCauses)]
	}
	width := 0
	for _, c := range shown {
		width = max(width, utf8.RuneCountInString(printable(c.name)))
	}
	line, lines := anyOrderLine(findings), 0
	fmt.Fprintln(out, "Causes with several findings:")
	for _, c := range shown {
		var remedies []string
		if c.settled > 0 {
			remedies, lines = append(remedies, line(c.settledBy)), lines+1
		}
		if 0 < c.settled && c.settled < c.findings {
			remedies = append(remedies, fmt.Sprintf("# settles %d of them", c.settled))
		}
		if c.undefined == c.findings {
			remedies = append(remedies, "undefined behaviour, which has to be mended")
		}
		row := fmt.Sprintf("%6d  %-*s  %s", c.findings, width, printable(c.name), printable(strings.Join(remedies, "  ")))
		fmt.Fprintln(out, strings.TrimRight(row, " "))
	}
	if len(shown) < len(causes) {
		fmt.Fprintf(out, "And %d more; -v lists them.\n", len(causes)-len(shown))
	}
	switch {
	case lines == 1:
		fmt.Fprintln(out, "If the order does not matter, put that line in .seqpoint.toml, or // seqpoint: any-order on what it names.")
	case lines > 1:
		fmt.Fprintln(out, "Where the order does not matter, join the names in one such line of .seqpoint.toml, or put\n"+
			"// seqpoint: any-order on their declarations.")
	}
}

// anyOrderLine returns the function that writes some names as a line of configuration. A static name, such as
// "stack.c:count", keeps its file only if the findings have a namesake that the line must not settle.
func anyOrderLine(findings []analysis.Finding) func(names []string) string {
	plain := func(name string) string { return name[strings.LastIndex(name, ":")+1:] }
	namesakes := map[string][]string{}
	for _, f := range findings {
		for _, name := range append([]string{f.Cause}, f.SettledBy...) {
			whole := plain(name)
			last := whole[strings.LastIndex(whole, ".")+1:] // a local variable also goes by its name alone
			namesakes[whole] = appendNew(namesakes[whole], []string{name})
			if whole != name {
				namesakes[last] = appendNew(namesakes[last], []string{name})
			}
		}
	}
	return func(names []string) string {
		quoted := make([]string, len(names))
		for i, name := range names {
			if len(namesakes[plain(name)]) == 1 {
				name = plain(name)
			}
			quoted[i] = strconv.Quote(name)
		}
		return "any-order = [" + strings.Join(quoted, ", ") + "]"
	}
}

// inFull is how many findings of one cause and severity a terminal gets in full.
const inFull = 3

// Folded is Text for a terminal. After the first few findings of a cause it only counts the others, but an error keeps its
// first line.
func Folded(w io.Writer, findings []analysis.Finding, names Names, palette Palette) error {
	type group struct {
		cause    string
		severity analysis.Severity
	}
	total, seen := map[group]int{}, map[group]int{}
	for _, f := range findings {
		total[group{f.Cause, f.Severity}]++
	}
	out := bufio.NewWriter(w)
	for _, f := range findings {
		g := group{f.Cause, f.Severity}
		seen[g]++
		switch {
		case seen[g] <= inFull:
			writeFinding(out, f, names, palette, false)
		case f.Severity == analysis.SeverityError:
			writeHeadline(out, f, names, palette)
		case seen[g] == inFull+1:
			fmt.Fprintf(out, "%s %s %s on `%s`, from here on; -v shows all\n", palette.paint(bold, names.place(f.Location)+":"),
				palette.paint(cyan, "note:"), count(total[g]-inFull, "more finding", "more findings"), printable(f.Cause))
		}
	}
	return out.Flush()
}
