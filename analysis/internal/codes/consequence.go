package codes

import (
	"fmt"
	"slices"
	"strings"
)

// Consequence says what may follow from an unspecified order. A code names the cause.
type Consequence string

// The consequences.
const (
	Dangling  Consequence = "dangling"
	Value     Consequence = "value"
	Output    Consequence = "output"
	Random    Consequence = "random"
	Numbering Consequence = "numbering"
	None      Consequence = "none"
)

// ConsequenceEntry describes one consequence.
type ConsequenceEntry struct {
	Name    Consequence
	Summary string // one line
}

// Consequences lists every consequence, the worst first.
var Consequences = []ConsequenceEntry{
	{Dangling, "An address may be used after what is there was freed, moved or overwritten"},
	{Value, "An operand's value depends on the order"},
	{Output, "What is written, or is left in an object, depends on the order"},
	{Random, "Random draws may swap, which matters only when a seed is replayed"},
	{Numbering, "New things get other serial numbers or positions, and nothing else differs"},
	{None, "The order is unspecified, but nothing is known to depend on it"},
}

// Rank returns the position of a consequence in Consequences, or -1.
func (c Consequence) Rank() int {
	return slices.IndexFunc(Consequences, func(e ConsequenceEntry) bool { return e.Name == c })
}

// CheckSwitch returns an error, which lists the valid names, unless a name is a code or a consequence.
func CheckSwitch(name string) error {
	_, err := Lookup(name)
	if err == nil || Consequence(name).Rank() >= 0 {
		return nil
	}
	valid := make([]string, len(Consequences))
	for i, e := range Consequences {
		valid[i] = string(e.Name)
	}
	return fmt.Errorf("%w; valid consequences are %s", err, strings.Join(valid, ", "))
}
