package report

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"seqpoint/analysis"
)

// NoticeUnwritable is the kind of the notice for a file whose fixes could not be saved.
const NoticeUnwritable analysis.NoticeKind = "unwritable"

// IsFailure reports whether a notice means that the check is incomplete: it did not do all it was asked. The others are
// part of reading real C without its build, and are only counted unless the user asks for them.
func IsFailure(n analysis.Notice) bool {
	switch n.Kind {
	case analysis.NoticeSkipped, analysis.NoticeMissingInclude, analysis.NoticeAssumption,
		analysis.NoticeBaseline, analysis.NoticeUnusedSuppression:
		return false
	}
	return true
}

// Notices writes the failures and those that ask for a change, or all of them.
func Notices(w io.Writer, notices []analysis.Notice, names Names, palette Palette, all bool) {
	out := bufio.NewWriter(w)
	defer out.Flush()
	for _, n := range notices {
		label := palette.paint(cyan, "note:")
		switch {
		case IsFailure(n):
			label = palette.paint(red, "error:")
		case n.Kind == analysis.NoticeUnusedSuppression:
			label = palette.paint(purple, "warning:")
		case !all && n.Kind != analysis.NoticeBaseline:
			continue
		}
		fmt.Fprintf(out, "%s %s %s [%s]\n", palette.paint(bold, names.place(n.Location)+":"), label,
			printable(n.Message), n.Kind)
	}
}

// Summary writes what was found and what was left out. Listed says that every notice has been shown.
func Summary(w io.Writer, r *analysis.Report, listed bool) {
	bySeverity := map[analysis.Severity]int{}
	for _, f := range r.Findings {
		bySeverity[f.Severity]++
	}
	found := counts(
		count(bySeverity[analysis.SeverityError], "error", "errors"),
		count(bySeverity[analysis.SeverityWarning], "warning", "warnings"),
		count(bySeverity[analysis.SeverityInformation], "for information", "for information"))
	if found == "" {
		found = "No findings"
	}
	fmt.Fprintf(w, "%s in %s (%s).\n", found, count(r.Stats.Files, "file", "files"),
		count(r.Stats.FullExpressions, "full expression", "full expressions"))

	gone := 0
	for _, n := range r.Notices {
		if n.Kind == analysis.NoticeBaseline {
			gone++
		}
	}
	if accepted := counts(count(r.Stats.Baselined, "finding is in the baseline", "findings are in the baseline"),
		count(gone, "entry of the baseline is gone", "entries of the baseline are gone")); accepted != "" {
		fmt.Fprintf(w, "%s.\n", accepted)
	}
	gaps := counts(
		count(r.Stats.Skipped, "statement or declaration skipped", "statements or declarations skipped"),
		count(r.Stats.MissingIncludes, "header missing", "headers missing"),
		count(r.Stats.LeftAlone, "file left alone", "files left alone"))
	if gaps != "" && !listed {
		gaps += "; -v lists them"
	}
	if gaps != "" {
		fmt.Fprintf(w, "%s.\n", gaps)
	}
	problems := 0
	for _, n := range r.Notices {
		if IsFailure(n) {
			problems++
		}
	}
	if problems > 0 {
		fmt.Fprintf(w, "The check is incomplete: see the %s above.\n", count(problems, "problem", "problems"))
	}
}

// Databases writes where the flags came from.
func Databases(w io.Writer, paths []string, names Names) {
	for _, path := range paths {
		switch {
		case path != "":
			fmt.Fprintf(w, "Flags are from %s.\n", printable(names.of(path)))
		case len(paths) == 1:
			fmt.Fprintln(w, "No compilation database was found.")
		default:
			fmt.Fprintln(w, "No compilation database was found for some files.")
		}
	}
}

// Unfixed writes why each of some findings has no fix.
func Unfixed(w io.Writer, unfixed []analysis.Unfixed, names Names) {
	out := bufio.NewWriter(w)
	defer out.Flush()
	for _, u := range unfixed {
		fmt.Fprintf(out, "%s: note: not fixed, because %s\n", names.place(u.Finding.Location), printable(u.Reason))
	}
}

// Fixed writes how many fixes were made, or would be.
func Fixed(w io.Writer, fixes, files int, onlyShown bool) {
	verb := "Made"
	if onlyShown {
		verb = "--fix would make"
	}
	fmt.Fprintf(w, "%s %s in %s.\n", verb, count(fixes, "fix", "fixes"), count(files, "file", "files"))
}

// amount is a number of things.
type amount struct {
	n    int
	noun string
}

func count(n int, one, many string) amount {
	if n == 1 {
		return amount{n, one}
	}
	return amount{n, many}
}

func (a amount) String() string { return fmt.Sprint(a.n, " ", a.noun) }

// counts lists the amounts that are not zero.
func counts(amounts ...amount) string {
	var words []string
	for _, a := range amounts {
		if a.n > 0 {
			words = append(words, a.String())
		}
	}
	return strings.Join(words, ", ")
}
