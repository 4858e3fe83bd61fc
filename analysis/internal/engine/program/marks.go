package program

import (
	"slices"

	"seqpoint/analysis/internal/presentation/cause"
)

// setMarks replaces what a unit declares any-order. The program must be locked.
func (p *Program) setMarks(path string, marks []cause.Mark) {
	isSame := func(a, b cause.Mark) bool { return a.Subject == b.Subject && a.Static == b.Static }
	if !slices.EqualFunc(p.marks[path], marks, isSame) {
		p.marksVersion.Add(1)
	}
	if p.marks[path] = marks; len(marks) == 0 {
		delete(p.marks, path)
	}
}

// MarksVersion moves whenever a unit comes to declare other things any-order. That changes no verdict, but it changes
// what is reported of them.
func (p *Program) MarksVersion() uint64 { return p.marksVersion.Load() }

// HasMarks reports whether any unit declares something any-order.
func (p *Program) HasMarks() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.marks) > 0
}

// MarksOf returns the marks of a subject, by the units that have them.
func (p *Program) MarksOf(s cause.Subject) map[string][]cause.Mark {
	p.mu.Lock()
	defer p.mu.Unlock()
	byUnit := map[string][]cause.Mark{}
	for path, marks := range p.marks {
		for _, mark := range marks {
			if mark.Subject == s {
				byUnit[path] = append(byUnit[path], mark)
			}
		}
	}
	return byUnit
}
