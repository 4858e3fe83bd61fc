package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// messageKind says whether a call is made to tell somebody something.
type messageKind uint8

const (
	noMessage messageKind = iota
	// A plainMessage may be a prompt, a heading or a trace, and says nothing of the path that it is on:
	// printf("number? "); log_line(DEBUG, "%d items", n);
	plainMessage
	// An errorReport makes its path cold: fprintf(stderr, ...);
	errorReport
)

// IsMessage reports whether a call makes an error report, or prints a text that it is given.
func (c Callee) IsMessage(call *flow.Call) bool { return c.messageKind(call, false) != noMessage }

// messageKind classifies a call. Its name counts only if the callee has no body, and then only with a
// text, which a function that takes a format is taken to pass on.
func (c Callee) messageKind(call *flow.Call, hasFormat bool) messageKind {
	hasText := slices.ContainsFunc(call.Arguments, (*symbolic.Value).IsText)
	switch {
	case call.Attributes&types.Cold != 0:
		return errorReport
	case (c.Summary == nil || c.Decide != nil) && (hasText || hasFormat) && kindOfName(calledName(call))&complainer != 0:
		return errorReport
	case c.Summary == nil:
		if (hasText || hasFormat) && kindOfName(calledName(call))&logger != 0 {
			return plainMessage
		}
	case c.Reports, c.Decide != nil && c.printsToStandardError(call):
		return errorReport
	case hasText && (c.Prints && c.Variadic && call.Discarded || slices.ContainsFunc(c.Effects, usuallyPrints)):
		return plainMessage
	}
	return noMessage
}

// calledName returns the name of the function, or of the pointer or member through which it is called.
func calledName(call *flow.Call) source.Name {
	if called := call.Function.Place; called != nil {
		return max(called.Name, called.Object.Name)
	}
	return 0
}

func prints(e Effect) bool { return e.Has(Appends) && e.Op != flow.Add && e.Place.InLibrary() }

func usuallyPrints(e Effect) bool { return e.Rarity == Usual && prints(e) }

var standardError = source.Intern("stderr")

// printsToStandardError reports whether a call of a declared function does so, with its arguments.
func (c Callee) printsToStandardError(call *flow.Call) bool {
	return slices.ContainsFunc(c.Effects, func(e Effect) bool {
		if !e.Always || !prints(e) {
			return false
		}
		e, possible := c.pass(e, c.Passing(call.Arguments, nil))
		if !possible || e.Place.Pointer == nil || e.Place.Pointer.Kind != symbolic.ValueOffset {
			return false
		}
		stream := e.Place.Pointer.Right
		return stream.Kind == symbolic.ValueLoad && stream.Place.Object.Name == standardError
	})
}

// noteMessages sets the summary's Reports and Prints. A function that also works out a result is no error report,
// whatever it prints on the way.
func (c *composition) noteMessages() {
	s := c.summary
	onlyActs := !slices.ContainsFunc(c.Exits, func(exit flow.Exit) bool { return !c.results.Value(exit.Value).IsConstant() })
	for at := range c.graph.live() {
		p := &c.paths[at]
		for i := c.Blocks[at].First; i < c.Blocks[at].End; i++ {
			callee, kind := c.callees[i], c.sites[i].message
			s.Reports = s.Reports || kind == errorReport && p.unavoidable && (onlyActs || c.Variadic)
			// To a function that takes a format, printing is the ordinary work, also under a test of the log's level.
			if !s.Prints && (p.rarity != Cold || c.Variadic && p.succeeds) {
				s.Prints = kind != noMessage || callee.Summary != nil && (callee.Prints || slices.ContainsFunc(callee.Effects, usuallyPrints))
			}
		}
	}
}
