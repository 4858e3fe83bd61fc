package report

import (
	"cmp"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/source"
)

// Subject is a variable, member or function that takes part in a conflict.
type Subject struct {
	cause.Subject
	// unit is the file that has it, unless it is a member or has external linkage.
	unit string
}

// String tells it from its namesakes in other files: "count" if it is external, and "stack.c:count" if it is static.
func (s Subject) String() string {
	if s.unit == "" {
		return s.Subject.String()
	}
	return filepath.Base(s.unit) + ":" + s.Subject.String()
}

// known holds what has been looked up for the causes of one expression, whose pairs of accesses may be thousands.
type known struct {
	frames map[any][]link.Frame // by Trace
	makers map[frameAccess]makers
	marks  map[cause.Subject]map[string][]cause.Mark
	macros map[source.Name]source.Name
}

type frameAccess struct {
	link.Frame
	write bool
}

// makers is an answer of link.Query.Makers.
type makers struct {
	itself  bool
	callees []link.Frame
}

func remember[K comparable, V any](table *map[K]V, key K, value V) {
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = value
}

// Cause returns a name that is equal for the conflicts on one object or member.
func (x *Expression) Cause(c order.Conflict) string {
	if objects := x.objectsOf(x.Ranking.Of(c)); len(objects) > 0 {
		return objects[0].String()
	}
	return c.Object
}

// CauseAt is Cause for a place that the expression accesses itself.
func (x *Expression) CauseAt(p *symbolic.Place) string {
	if objects := x.objectsAt([]*symbolic.Place{p}, nil); len(objects) > 0 {
		return objects[0].String()
	}
	return p.String()
}

func (x *Expression) frames(p order.Party) []link.Frame {
	frames, ok := x.known.frames[p.Trace]
	if !ok {
		frames = x.oracle.Frames(p.Trace)
		remember(&x.known.frames, p.Trace, frames)
	}
	return frames
}

// objectsOf returns the members and variables that a conflict is about, first the one that names it best. Where an object
// is freed, that is not the member which the other access reads.
func (x *Expression) objectsOf(v consequence.Verdict) []Subject {
	parties := []order.Party{v.First, v.Second}
	if a, b := v.First.Place, v.Second.Place; a.Covers(b) && !b.Covers(a) {
		slices.Reverse(parties)
	}
	var places []*symbolic.Place
	var frames []link.Frame
	for _, p := range parties {
		if v.Evidence == consequence.Freed && p.Node != v.Actor {
			continue
		}
		if a, ok := p.Trace.(*oracle.Access); ok && a.Original != nil {
			places = append(places, a.Original)
		}
		places, frames = append(places, p.Place), append(frames, x.frames(p)...)
	}
	return x.objectsAt(places, frames)
}

// objectsAt puts the expression's own local variables last. Its callees may know a member where it has only a pointer.
func (x *Expression) objectsAt(places []*symbolic.Place, frames []link.Frame) (objects []Subject) {
	var locals []Subject
	for _, p := range places {
		members, variable := cause.Parts(p)
		objects = appendMembers(objects, members)
		if variable.IsStatic() {
			whole := x.variable(variable, frames)
			objects = append(objects, whole)
			for _, m := range members {
				objects = append(objects, Subject{cause.Subject{Kind: cause.Part, Owner: whole.Name, Name: m.Name}, whole.unit})
			}
		} else if variable != nil {
			if macro := x.macroBehind(variable.Name); macro != 0 {
				locals = append(locals, Subject{Subject: cause.Subject{Kind: cause.Local, Owner: macro, Name: variable.Name}})
			}
			locals = append(locals, x.variable(variable, frames))
		}
	}
	for _, f := range frames {
		members, _ := cause.Parts(f.Place)
		objects = appendMembers(objects, members)
	}
	return append(objects, locals...)
}

// macroBehind returns the macro that declares a local variable, or zero. All the functions that use it have one cause:
//
//	#define BEGIN int used = 0;
func (x *Expression) macroBehind(local source.Name) source.Name {
	macro, ok := x.known.macros[local]
	if !ok {
		if first := slices.IndexFunc(x.Item.Tokens, func(t token.Token) bool { return t.Text == local }); first >= 0 {
			macro = x.Item.Tokens[first].Macro
		}
		remember(&x.known.macros, local, macro)
	}
	return macro
}

func appendMembers(objects []Subject, members []cause.Subject) []Subject {
	for _, m := range members {
		if s := (Subject{Subject: m}); !slices.Contains(objects, s) {
			objects = append(objects, s)
		}
	}
	return objects
}

func (x *Expression) variable(o *symbolic.Object, frames []link.Frame) Subject {
	s := Subject{Subject: cause.Subject{Kind: cause.Variable, Name: o.Name}}
	switch o.Storage {
	case symbolic.External:
	case symbolic.Internal:
		s.unit = x.query.Home(o)
	default:
		s.Kind, s.Owner, s.unit = cause.Local, cmp.Or(o.Owner, x.slot.Function), x.file.Setup.Path
		if at := slices.IndexFunc(frames, func(f link.Frame) bool { return f.Function == o.Owner }); at >= 0 {
			s.unit = frames[at].Path
		}
	}
	return s
}

func functionOf(f link.Frame) Subject {
	s := Subject{Subject: cause.Subject{Kind: cause.Function, Name: f.Function}}
	if f.Definition != nil && !f.Definition.Function.External {
		s.unit = f.Path
	}
	return s
}

// maxMakers bounds the calls that isMadeIn looks into.
const maxMakers = 64

// isMadeIn reports whether an access is made during calls of some functions, and in no other way:
//
//	int both(void) { lookup(1); return hint++; } // hint is not written in lookup alone
func (x *Expression) isMadeIn(p order.Party, isChosen func(link.Frame) bool) bool {
	frames := x.frames(p)
	first := slices.IndexFunc(frames, isChosen)
	if first < 0 {
		return false
	}
	above := slices.Clone(frames[:first])
	for i := 0; i < len(above); i++ {
		if above[i].Definition == nil || i == maxMakers {
			return false
		}
		made := x.makers(above[i], p.Write)
		if made.itself {
			return false
		}
		for _, callee := range made.callees {
			if !slices.Contains(above, callee) && !isChosen(callee) {
				above = append(above, callee)
			}
		}
	}
	return true
}

func (x *Expression) makers(f link.Frame, write bool) makers {
	made, ok := x.known.makers[frameAccess{f, write}]
	if ok {
		return made
	}
	if x.file.Cite != nil && f.Path != x.file.Setup.Path { // the body can change while its summary does not
		result, _ := x.file.Program.Place(f.Path, f.Definition)
		x.file.Cite(f.Path, result)
	}
	made.itself, made.callees = x.query.Makers(f, write)
	remember(&x.known.makers, frameAccess{f, write}, made)
	return made
}
