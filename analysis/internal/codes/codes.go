package codes

import (
	"fmt"
	"strings"
)

// Severity says how loudly a finding is reported.
type Severity string

// The severities, worst first.
const (
	Error       Severity = "error"
	Warning     Severity = "warning"
	Information Severity = "information"
)

// The names of the codes. Each names a cause; whether it is undefined or unspecified depends on the model.
const (
	Unsequenced      = "unsequenced"
	CallOrder        = "call-order"
	InitializerOrder = "initializer-order"
	VolatileOrder    = "volatile-order"
	FenvOrder        = "fenv-order"
	SignalOrder      = "signal-order"
	PossibleOverlap  = "possible-overlap"
)

// Code describes one kind of finding.
type Code struct {
	Name     string
	Summary  string   // one line
	Severity Severity // of a finding that is not certainly undefined; one that is, is an error
	Enabled  bool     // by default
}

// All lists every code.
var All = []Code{
	{Unsequenced, "A write and another access to one object with no sequence point between", Error, true},
	{CallOrder, "A called function and another access or call, in no fixed order, one of them writing", Warning, true},
	{InitializerOrder, "Initializer elements that conflict, or read the object being initialised", Warning, true},
	{VolatileOrder, "Volatile accesses in no fixed order", Warning, true},
	{FenvOrder, "Unordered accesses to floating-point flags or modes under FENV_ACCESS ON", Warning, true},
	{SignalOrder, "A signal handler may write an object between two accesses to it", Information, true},
	{PossibleOverlap, "A conflict only if two places coincide at run time", Warning, false},
}

// Lookup returns the code with a name, or an error that lists the valid names.
func Lookup(name string) (Code, error) {
	valid := make([]string, len(All))
	for i, code := range All {
		if code.Name == name {
			return code, nil
		}
		valid[i] = code.Name
	}
	return Code{}, fmt.Errorf("unknown code %q; valid codes are %s", name, strings.Join(valid, ", "))
}

// Standards returns the rules of coding standards that a code checks, in whole or in part.
func (c Code) Standards() []string {
	const misra, weakness = "MISRA C 13.2", "CWE-758"
	switch c.Name {
	case Unsequenced, PossibleOverlap:
		return []string{"CERT EXP30-C", misra, weakness}
	case CallOrder, InitializerOrder:
		return []string{"CERT EXP30-C", "CERT EXP10-C", misra, weakness}
	case VolatileOrder, FenvOrder:
		return []string{"CERT EXP10-C", misra, weakness}
	default:
		return nil
	}
}
