package main

import (
	"cmp"
	"fmt"
	"slices"
)

// projectScore is the outcome for one project. It counts lines, since one line may have many findings.
type projectScore struct {
	project
	labels      []label
	findings    []finding
	strict      []finding // those of --strict, if builds are compared
	idle        []judged  // the first idle warning of each line that has one
	information int       // lines with only information, apart from random draws
	random      int       // lines with only information about random draws
	bugs        []labelledBug
	unlabelled  []finding
}

// judged is a finding and its label, if it has one.
type judged struct {
	finding
	label *label
}

// labelledBug is a line labelled `bug`.
type labelledBug struct {
	fileLine
	severity string // of the worst finding that touches it; empty if none does
}

func (j judged) hasVerdict(verdict string) bool { return j.label != nil && j.label.verdict == verdict }

func (j judged) isIdle() bool {
	return j.isWarning() && !j.hasVerdict("bug") && !j.hasVerdict("either")
}

func (j judged) isRandomDraw() bool { return j.Consequence == "random" || j.hasVerdict("random") }

func scoreProject(p project, labels []label, findings []finding) projectScore {
	s := projectScore{project: p, labels: labels, findings: findings}
	var places []fileLine
	byLine := map[fileLine][]judged{}
	for _, f := range findings {
		j, at := judged{f, labelOf(f, labels)}, f.place()
		if j.label != nil {
			at = j.label.fileLine
		} else {
			s.unlabelled = append(s.unlabelled, f)
		}
		if byLine[at] == nil {
			places = append(places, at)
		}
		byLine[at] = append(byLine[at], j)
	}
	for _, at := range places {
		s.addLine(byLine[at])
	}
	for _, l := range labels {
		listed := slices.ContainsFunc(s.bugs, func(b labelledBug) bool { return b.fileLine == l.fileLine })
		if l.verdict == "bug" && !listed {
			s.bugs = append(s.bugs, labelledBug{l.fileLine, worstSeverity(findings, l.fileLine)})
		}
	}
	return s
}

func (s *projectScore) addLine(line []judged) {
	switch idle := slices.IndexFunc(line, judged.isIdle); {
	case idle >= 0:
		s.idle = append(s.idle, line[idle])
	case slices.ContainsFunc(line, judged.isWarning): // a warning that is wanted
	case slices.ContainsFunc(line, func(j judged) bool { return !j.isRandomDraw() }):
		s.information++
	default:
		s.random++
	}
}

// labelOf returns the nearest label that the finding's full expression touches, or nil. Among the labels of one line,
// that of the finding's code comes first.
func labelOf(f finding, labels []label) *label {
	var touched []*label
	for i := range labels {
		if f.touches(labels[i].fileLine) {
			touched = append(touched, &labels[i])
		}
	}
	if touched == nil {
		return nil
	}
	distance := func(l *label) int {
		d := 2 * max(l.line-f.Line, f.Line-l.line)
		if l.code != f.Code {
			d++
		}
		return d
	}
	return slices.MinFunc(touched, func(a, b *label) int { return cmp.Compare(distance(a), distance(b)) })
}

// worstSeverity returns that of the findings which touch any of the places, or "" if there are none.
func worstSeverity(findings []finding, places ...fileLine) string {
	for _, severity := range []string{"error", "warning", "information"} {
		for _, f := range findings {
			if f.Severity == severity && slices.ContainsFunc(places, f.touches) {
				return severity
			}
		}
	}
	return ""
}

// bugScore is the outcome for one fixed bug.
type bugScore struct {
	bug
	severity string // of the worst finding that touches it; empty if none does
}

func scoreBug(b bug, findings []finding) bugScore {
	var places []fileLine
	for _, line := range b.lines {
		places = append(places, fileLine{b.file, line})
	}
	return bugScore{b, worstSeverity(findings, places...)}
}

// isFound accepts information for the kinds that seqpoint means to report so.
func (s bugScore) isFound() bool {
	return s.severity != "" && (s.severity != "information" || s.kind == "call:rng" || s.kind == "call:numbering")
}

func (s bugScore) String() string {
	return fmt.Sprintf("%s %s [%s]: %s", s.revision, fileLine{s.file, s.lines[0]}, s.kind, cmp.Or(s.severity, "nothing"))
}
