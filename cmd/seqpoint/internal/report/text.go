package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"seqpoint/analysis"
)

// Text writes findings as a compiler would: the message, the marked source line, the orderings, then notes.
// If verbose, the notes follow each chain of calls step by step.
func Text(w io.Writer, findings []analysis.Finding, names Names, palette Palette, verbose bool) error {
	out := bufio.NewWriter(w)
	for _, f := range findings {
		writeFinding(out, f, names, palette, verbose)
	}
	return out.Flush()
}

func writeFinding(out io.Writer, f analysis.Finding, names Names, palette Palette, verbose bool) {
	accent := severityStyles[f.Severity]
	writeHeadline(out, f, names, palette)

	notes, other := f.Notes, analysis.Range{}
	if verbose {
		notes = f.Related
	}
	if len(notes) > 0 && notes[0].File == f.File && notes[0].Start.Line == f.Start.Line {
		notes, other = notes[1:], notes[0].Range
	}
	line, marks := excerpt(f.SourceLine, f.Range, other)
	gutter := fmt.Sprintf("%5d", f.Start.Line)
	margin := strings.Repeat(" ", len(gutter))
	fmt.Fprintf(out, "%s | %s\n%s | %s\n", gutter, line, margin, palette.paint(accent, marks))

	for _, line := range orderingLines(f) {
		text := printable(line.text)
		if line.label != "" {
			text = palette.paint(bold, fmt.Sprintf("%*s", len(firstLabel), line.label)) + " " + text
		}
		fmt.Fprintf(out, "%s = %s\n", margin, text)
	}
	for _, note := range notes {
		fmt.Fprintf(out, "%s = %s %s: %s\n", margin, palette.paint(bold, "note:"), names.place(note.Location),
			printable(note.Message))
	}
}

func writeHeadline(w io.Writer, f analysis.Finding, names Names, palette Palette) {
	fmt.Fprintf(w, "%s %s %s [%s]\n", palette.paint(bold, names.place(f.Location)+":"),
		palette.paint(severityStyles[f.Severity], string(f.Severity)+":"), printable(f.Message), f.Code)
}

// View writes one view of an explanation.
func View(w io.Writer, e *analysis.Explanation, view string, palette Palette) error {
	const verdict = 1 // the paragraph of every view that follows its heading
	paragraphs := strings.SplitN(strings.TrimSuffix(PrintableLines(e.Text[view]), "\n"), "\n\n", verdict+2)
	if len(paragraphs) > verdict {
		paragraphs[verdict] = palette.paint(statusStyles[e.Status], paragraphs[verdict])
	}
	_, err := fmt.Fprintln(w, strings.Join(paragraphs, "\n\n"))
	return err
}
