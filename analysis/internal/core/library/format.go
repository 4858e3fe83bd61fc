package library

import (
	"strings"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// formatUse is one thing that printf or scanf may do with an argument. Its precondition is the operation name(format,
// n), which holds if the format's conversion for its nth argument is one of letters.
type formatUse struct {
	name       source.Name
	letters    string
	conversion func(format string, n int) byte
	access     flow.Access
}

// unknownConversion stands for one that cannot be seen. A literal's value has the text of its first token only, so
// that is so after the end of the text too.
const unknownConversion = '?'

var (
	printed = []formatUse{
		{source.Intern("prints text"), "sS?", printConversion, flow.Access{Bytes: symbolic.Unknown()}},
		{source.Intern("prints count"), "n", printConversion, flow.Access{Op: flow.Store}},
	}
	scanned = []formatUse{
		{source.Intern("scans text"), "sScC[?", scanConversion, flow.Access{Op: flow.Store, Bytes: symbolic.Unknown()}},
		{source.Intern("scans number"), numberLetters + "n", scanConversion, flow.Access{Op: flow.Store}},
	}
)

const numberLetters = "diouxXbBaAeEfFgGp"

// effect returns the conditional effect on what the nth argument after a format points to.
func (u formatUse) effect(format *symbolic.Value, n int, argument *symbolic.Value) summary.Effect {
	e := summary.Effect{Access: u.access, Precondition: symbolic.Binary(u.name, format, symbolic.Constant(int64(n))), Always: true}
	e.Place = symbolic.Deref(argument, symbolic.Shape{})
	return e
}

// formatUseOf returns the use that a precondition tests for, or nil.
func formatUseOf(precondition *symbolic.Value) *formatUse {
	for _, uses := range [...][]formatUse{printed, scanned} {
		for i := range uses {
			if precondition.Is(uses[i].name) {
				return &uses[i]
			}
		}
	}
	return nil
}

func (u formatUse) applies(format *symbolic.Value, n int) bool {
	if format.IsText() && format.Is(symbolic.Question) {
		return u.applies(format.Right.Left, n) || u.applies(format.Right.Right, n)
	}
	letter := byte(unknownConversion)
	if format.IsText() {
		letter = u.conversion(format.Text.String(), n)
	}
	return strings.IndexByte(u.letters, letter) >= 0
}

// nextConversion finds a conversion, and returns its flags, width, precision and length, its letter, and the text
// after it. The letter is unknownConversion if there is none.
func nextConversion(format, modifierLetters string) (modifiers string, letter byte, rest string) {
	_, format, _ = strings.Cut(format, "%")
	rest = strings.TrimLeft(format, modifierLetters)
	if rest == "" {
		return "", unknownConversion, ""
	}
	return format[:len(format)-len(rest)], rest[0], rest[1:]
}

// printConversion returns the letter of the conversion that takes printf's nth argument (C11 7.21.6.1). A width or
// precision that is an argument counts as 'd'.
func printConversion(format string, n int) byte {
	for {
		modifiers, letter, rest := nextConversion(format, "-+ #'0123456789.*hlLqjztI")
		format, n = rest, n-strings.Count(modifiers, "*")
		switch {
		case n < 0:
			return 'd'
		case letter == '%', letter == 'm':
		case strings.IndexByte(numberLetters+"ncCsS", letter) < 0: // also the $ of a numbered argument
			return unknownConversion
		case n == 0:
			return letter
		default:
			n--
		}
	}
}

// scanConversion returns the letter of the conversion that takes scanf's nth argument (C11 7.21.6.2).
func scanConversion(format string, n int) byte {
	for {
		modifiers, letter, rest := nextConversion(format, "'0123456789*mhlLqjztI")
		if format = rest; letter == '[' {
			_, format, _ = strings.Cut(strings.TrimPrefix(strings.TrimPrefix(rest, "^"), "]"), "]")
		}
		switch {
		case strings.IndexByte(numberLetters+"ncCsS[%", letter) < 0:
			return unknownConversion
		case letter == '%', strings.Contains(modifiers, "*"):
		case n == 0:
			return letter
		default:
			n--
		}
	}
}
