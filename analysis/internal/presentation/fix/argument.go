package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// The tree shows what the macros of one configuration do with an argument. This file follows the argument through their
// other definitions, each of which must evaluate it too, and unconditionally:
//
//	#ifdef DEBUG
//	#define LOG(...) printf(__VA_ARGS__)
//	#else
//	#define LOG(...)
//	#endif

// maxMacroSteps bounds the definitions that one argument is followed through.
const maxMacroSteps = 1000

// nameAssert is the one standard macro that may leave its argument out. Inactive branches of system headers are not read.
var nameAssert = source.Intern("assert")

// canLeave reports whether an operand can be moved out of the calls and macros that stand around it from some offset on.
func (s *site) canLeave(operand extent, how writing, from int) bool {
	lexemes := s.outline().lexemes[s.lexemeAt(from) : s.lexemeAt(operand.start)+1]
	t := trail{site: s, mayRepeat: how == repeated, steps: new(int)}
	return t.leadsTo(preprocess.Macro{Body: lexemes}, len(lexemes)-1, 0)
}

// trail follows an argument into macros.
type trail struct {
	*site
	mayRepeat bool // the fix says that it evaluates a repeated argument once
	// unread is set inside a definition that the tree may not show.
	unread bool
	// outer has the macros that are being expanded, whose names then stand for functions.
	outer []source.Name
	steps *int
}

// leadsTo reports whether the calls around a token of a definition evaluate it. Extra is its position among the
// variable arguments, if it stands for those.
func (t trail) leadsTo(in preprocess.Macro, at, extra int) bool {
	position := extra
	for i, depth := at-1, 0; i >= 0; i-- {
		switch here := in.Body[i]; {
		case here.Kind == token.Comma && depth == 0:
			position++
		case here.Kind == token.LParen && depth == 0:
			if !t.calls(in, i-1, position) {
				return false
			}
			if position = 0; i > 0 && in.Body[i-1].Kind == token.Identifier {
				i--
			}
		case here.IsName() && depth == 0 && !slices.Contains(in.Parameters, here.Text):
			// In "#define LOG(list) trace list", the argument brings the parentheses of the call.
			if t.varies(here.Text) && (i == at-1 || t.mayBranch(here.Text)) {
				return t.refuseVarying(here.Text)
			}
		default:
			depth -= here.Kind.Nesting()
		}
	}
	return true
}

// mayBranch reports whether a macro may keep what follows it from being evaluated, as "if (verbose)" does.
func (t trail) mayBranch(name source.Name) bool {
	return t.reaches(name, func(inner source.Name) bool {
		return slices.ContainsFunc(t.definitions(inner), func(d preprocess.Macro) bool {
			depth := 0
			return slices.ContainsFunc(d.Body, func(part token.Token) bool {
				depth += part.Kind.Nesting()
				return depth == 0 && (branches(part) || part.Keyword().IsStatement())
			})
		})
	})
}

func branches(t token.Token) bool {
	return t.Kind == token.Question || t.Kind == token.AndAnd || t.Kind == token.OrOr
}

// calls reports whether what ends at a token of a definition evaluates the argument at a position in the parentheses
// after it.
func (t trail) calls(in preprocess.Macro, callee, position int) bool {
	if callee < 0 {
		return true
	}
	name, before := in.Body[callee].Text, token.Invalid
	if callee > 0 {
		before = in.Body[callee-1].Kind
	}
	switch {
	case in.Body[callee].Kind == token.RParen: // LOGGER(level)(...)
		open := matching(in.Body, callee)
		return open <= 0 || !t.varies(in.Body[open-1].Text) || t.refuseVarying(in.Body[open-1].Text)
	case !in.Body[callee].IsName():
		return true
	case len(t.outer) > 0 && before == token.HashHash || slices.Contains(in.Parameters, name):
		return t.refuse("the macro %s passes the operand to a function or macro that it chooses", quoteName(t.outer[0]))
	case t.isMacro(name) && !slices.Contains(t.outer, name):
		return t.enters(name, position)
	case before == token.Dot || before == token.Arrow || isBuiltin(name) || t.isDeclared(name):
		return true
	}
	return t.refuse("%s is not declared, and may be a macro that skips or repeats its arguments", quoteName(name))
}

// enters reports whether every definition of a macro evaluates the argument at a position.
func (t trail) enters(name source.Name, position int) bool {
	if name == nameAssert {
		return t.refuse("%s does not evaluate its argument if NDEBUG is defined", quoteName(name))
	}
	t.unread, t.outer = t.unread || t.hasRival(name), append(slices.Clip(t.outer), name)
	for _, d := range t.definitions(name) {
		if *t.steps++; *t.steps > maxMacroSteps {
			return t.refuse("the macro %s passes the operand through too many others", quoteName(t.outer[0]))
		}
		if !d.System && !t.evaluates(d, position) {
			return t.refuseVarying(name)
		}
	}
	return true
}

func (t trail) evaluates(d preprocess.Macro, position int) bool {
	if !d.Function { // #define LOG printf
		last := len(d.Body) - 1
		if t.unread && (last != 0 || !d.Body[0].IsName()) {
			return false
		}
		return t.calls(d, last, position) && t.leadsTo(d, last, 0)
	}
	parameter := position
	if d.Variadic {
		parameter = min(position, len(d.Parameters)-1)
	}
	if parameter >= len(d.Parameters) {
		return false
	}
	var uses []int
	for i, part := range d.Body {
		if part.Text == d.Parameters[parameter] {
			uses = append(uses, i)
		}
	}
	if t.unread && (len(uses) == 0 || len(uses) > 1 && !t.mayRepeat || !isPlainUse(d, uses)) {
		return false
	}
	return !slices.ContainsFunc(uses, func(use int) bool { return !t.leadsTo(d, use, position-parameter) })
}

// isPlainUse reports whether a definition is one expression that evaluates the first use of a parameter with nothing
// that must come before it, and spells out none.
func isPlainUse(d preprocess.Macro, uses []int) bool {
	start, end := expressionOf(d.Body)
	var inList []bool // for each open bracket: its commas are no operators
	for i := start; i < end; i++ {
		part := d.Body[i]
		switch keyword := part.Keyword(); {
		case part.Kind == token.Semicolon, keyword.IsStatement():
			return false
		case i >= uses[0]:
		case branches(part), keyword >= token.Sizeof, keyword == token.Typeof, keyword == token.TypeofUnqual,
			part.Kind == token.Comma && (len(inList) == 0 || !inList[len(inList)-1]):
			return false
		case part.Kind.Opens():
			inList = append(inList, part.Kind == token.LBrace || i > start && d.Body[i-1].IsName())
		case part.Kind.Closes() && len(inList) > 0:
			inList = inList[:len(inList)-1]
		}
	}
	return !slices.ContainsFunc(uses, func(use int) bool { return isSpelledOut(d.Body, use) })
}

// expressionOf returns the range of a replacement list without any "do { ...; } while (0)" or semicolon around it.
func expressionOf(body []token.Token) (start, end int) {
	end = len(body)
	if end > 0 && body[end-1].Kind == token.Semicolon {
		end--
	}
	const tail = 6 // ; } while ( 0 )
	if end >= 2+tail && body[0].Keyword() == token.Do && body[1].Kind == token.LBrace &&
		body[end-tail].Kind == token.Semicolon && body[end-2].Text.String() == "0" {
		return 2, end - tail
	}
	return 0, end
}

// isSpelledOut reports whether a parameter is an operand of # or ##. GNU C's ", ## __VA_ARGS__" pastes nothing.
func isSpelledOut(body []token.Token, use int) bool {
	is := func(i int, kind token.Kind) bool { return 0 <= i && i < len(body) && body[i].Kind == kind }
	return is(use-1, token.Hash) || is(use+1, token.HashHash) || is(use-1, token.HashHash) && !is(use-2, token.Comma)
}
