package library

import (
	_ "embed" // for the prototypes
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

// Declaration gives the effects of a function whose body is not at hand. It is immutable.
type Declaration struct {
	Name    source.Name
	Summary *summary.Summary
	Arity   int // the arguments that it names one by one
	// Partial is set if the function may do more than Summary says, as lua_call may run any code.
	Partial bool

	followed   uint32      // a bit for each of those arguments that it uses as a pointer
	checked    bool        // a program may have a function of its own by this name
	undeclared bool        // it is only for a call without a declaration
	prototypes []prototype // those of the libraries that have the function; nil if they are not listed
}

// Callee returns the declaration as a callee of any unit.
func (d *Declaration) Callee() summary.Callee {
	return summary.Callee{Summary: d.Summary, Adjust: Canonical, Decide: holds}
}

// Fits reports whether the declaration can be that of a function with a signature, called with so many arguments.
// A program's own int wait(int ms) is not the one in the table. What the user declares needs only enough arguments.
func (d *Declaration) Fits(arguments int, signature order.Signature) bool {
	switch {
	case arguments < d.Arity, d.undeclared && signature.Declared:
		return false
	case !d.checked:
		return true
	case d.prototypes != nil:
		return slices.ContainsFunc(d.prototypes, func(p prototype) bool { return p.fits(arguments, signature) })
	}
	described := uint16(1)<<signature.Parameters - 1
	return uint16(d.followed)&described&^signature.Pointers == 0
}

// prototype is the kinds of a function's parameters.
type prototype struct {
	parameters        int
	variadic          bool
	pointers, numbers uint16 // a bit for each parameter; one whose type varies between systems is in neither
}

func (p prototype) fits(arguments int, s order.Signature) bool {
	if !s.Declared {
		return arguments == p.parameters || p.variadic && arguments > p.parameters
	}
	// A type from a missing header counts among the pointers of a signature, but never as mutable.
	return int(s.Parameters) == p.parameters && s.Variadic == p.variadic &&
		p.pointers&^s.Pointers == 0 && p.numbers&s.Mutable == 0
}

//go:embed prototypes.txt
var prototypeText string

var prototypes = sync.OnceValue(func() map[string][]prototype {
	table := map[string][]prototype{}
	for names, text := range records(prototypeText) {
		p := parsePrototype(text)
		for _, name := range names {
			table[name] = append(table[name], p)
		}
	}
	return table
})

func parsePrototype(text string) (p prototype) {
	for kind := range strings.FieldsSeq(text) {
		switch kind {
		case "void":
			continue
		case "...":
			p.variadic = true
			continue
		case "pointer":
			p.pointers |= 1 << p.parameters
		case "number":
			p.numbers |= 1 << p.parameters
		}
		p.parameters++
	}
	return p
}
