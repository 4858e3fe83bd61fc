package report

import (
	"cmp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/presentation/suppress"
	"seqpoint/analysis/internal/source"
)

// What the user declares any-order is applied here, like a suppression comment, and not when an item is judged. So no
// summary, verdict or entry of the cache depends on another file's comments.

func (x *Expression) applyAnyOrder() {
	if len(x.file.Setup.AnyOrder) > 0 || x.file.Program.HasMarks() {
		x.Ranking.Accept(func(v consequence.Verdict) bool { return len(x.declaredIn(v)) > 0 })
	}
}

// AnyOrder returns a subject whose being any-order keeps a conflict from being reported by default.
func (x *Expression) AnyOrder(c order.Conflict) (s Subject, ok bool) {
	v := x.Ranking.Of(c)
	if !v.IsAnyOrder() {
		return s, false
	}
	declared := x.declaredIn(v)
	if len(declared) == 0 {
		return s, false
	}
	return declared[0], true
}

// declaredIn returns the subjects that are any-order and cover a conflict, and notes their declarations as used.
func (x *Expression) declaredIn(v consequence.Verdict) (all []Subject) {
	units := x.unitsOf(v.Conflict)
	for _, s := range x.objectsOf(v) {
		if len(x.declarations(s, units)) > 0 {
			all = append(all, s)
		}
	}
	for _, p := range []order.Party{v.First, v.Second} {
		var functions []Subject
		isDeclared := func(f link.Frame) bool {
			declared := len(x.declarations(functionOf(f), append(slices.Clip(units), f.Path))) > 0
			if declared {
				functions, units = append(functions, functionOf(f)), append(units, f.Path)
			}
			return declared
		}
		if x.isMadeIn(p, isDeclared) {
			all = append(all, functions...)
		}
	}
	for _, s := range all {
		for _, at := range x.declarations(s, units) {
			if !slices.Contains(x.used, at) {
				x.used = append(x.used, at)
			}
		}
	}
	return all
}

// unitsOf returns the expression's unit, and those on the way to a conflict's accesses.
func (x *Expression) unitsOf(c order.Conflict) []string {
	units := []string{x.file.Setup.Path}
	for _, f := range slices.Concat(x.frames(c.First), x.frames(c.Second)) {
		if !slices.Contains(units, f.Path) {
			units = append(units, f.Path)
		}
	}
	return units
}

// declarations returns the comments and the entries of the configuration that declare a subject any-order. A comment
// counts in the units that take part in the conflict. On an external variable it counts anywhere in the program, since
// that may be defined in a file which never touches it.
func (x *Expression) declarations(s Subject, units []string) (all []commentPlace) {
	if x.known.marks[s.Subject] == nil {
		remember(&x.known.marks, s.Subject, x.file.Program.MarksOf(s.Subject))
	}
	for unit, marks := range x.known.marks[s.Subject] {
		for _, mark := range marks {
			switch {
			case s.unit != "" && s.unit != unit, s.unit == "" && mark.Static:
			case s.unit != "", slices.Contains(units, unit), s.Kind == cause.Variable && x.query.MayLinkWith(unit):
				all = append(all, commentPlace{mark.Path, mark.Offset})
			}
		}
	}
	for _, entry := range x.file.Setup.AnyOrder {
		if x.isNamed(s, entry.Name) {
			all = append(all, commentPlace{entry.Path, entry.Offset})
		}
	}
	return all
}

// isNamed reports whether an entry of the configuration stands for a subject.
func (x *Expression) isNamed(s Subject, entry string) bool {
	if entry == s.String() || entry == s.Subject.String() || s.Kind == cause.Local && entry == s.Name.String() {
		return true
	}
	owner, ok := strings.CutSuffix(entry, "."+s.Name.String())
	return ok && s.Kind == cause.Member && x.recordBehind(owner) == s.Owner
}

// recordBehind returns the tag of the struct or union that a typedef name stands for or points to, or zero.
func (x *Expression) recordBehind(name string) source.Name {
	from := x.file.Source()
	symbol := from.Scope.View(min(x.slot.Index, from.Result.Len()-1)).Symbol(source.Intern(name)) // a draft has an older scope
	if symbol == nil || symbol.Class != types.Typedef {
		return 0
	}
	if t := cmp.Or(symbol.Type.Pointee(), symbol.Type); t.IsRecord() {
		return t.Name
	}
	return 0
}

func (r *Report) addMisplacedMarks(unit *preprocess.Result) {
	_, mistakes := cause.Marks(unit)
	for _, n := range mistakes {
		r.Notices = append(r.Notices, notice.Move(n, input.Where{Text: n.At}))
	}
}

// noteUnusedMarks tells of the any-order comments in a file that have silenced nothing.
func (r *Report) noteUnusedMarks(file *preprocess.File, used map[commentPlace]bool) {
	var comments []suppress.Comment
	for _, c := range suppress.AnyOrders(file.Text) {
		comments = append(comments, suppress.Comment{Start: c.Start, End: c.End})
	}
	r.noteUnused(file, comments, used)
}

// noteUnusedEntries tells of the any-order entries, in the configurations of the checked files, that have silenced nothing.
func (r *Report) noteUnusedEntries(env *input.Environment, used map[commentPlace]bool) {
	for _, path := range r.Checked {
		for _, entry := range env.File(path).AnyOrder {
			if at := (commentPlace{entry.Path, entry.Offset}); !used[at] {
				used[at] = true
				r.Notices = append(r.Notices,
					notice.New(input.Where{Other: entry.FilePosition}, notice.UnusedSuppression, `"`+entry.Name+`" in any-order silences nothing`))
			}
		}
	}
}
