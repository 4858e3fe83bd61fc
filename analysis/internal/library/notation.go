package library

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/summary"
	"seqpoint/analysis/internal/symbolic"
)

// Limits on a declaration.
const (
	maxDeclaredArguments = 32
	maxDeclarationLength = 2000
)

// Declaration gives the summary.Effects of a function whose body is not at hand. It is immutable.
type Declaration struct {
	Name    source.Name
	Summary *summary.Summary
	Arity   int // the arguments that it names one by one
}

// Fits reports whether the declaration can be that of a function with a signature, called with so many arguments.
func (d *Declaration) Fits(arguments int, _ order.Signature) bool { return arguments >= d.Arity }

// Callee returns the declaration as a callee of any unit.
func (d *Declaration) Callee() summary.Callee {
	return summary.Callee{Summary: d.Summary, Adjust: withStandardStream}
}

// argumentNames are the parameters of every declaration.
var argumentNames = func() (names []source.Name) {
	for n := range maxDeclaredArguments {
		names = append(names, source.Intern("$"+strconv.Itoa(n+1)))
	}
	return names
}()

var (
	identifier = regexp.MustCompile(`^[\pL_][\pL\pN_$]*$`)
	lexeme     = regexp.MustCompile(`\$?[\pL\pN_]+|\.\.\.|\S`)
)

// ParseDeclaration reads the summary.Effects of the function name, in the notation of docs/calls.md:
//
//	effects = clause { ";" clause }
//	clause  = ("reads" | "writes" | "updates" | "appends" | "draws" | "frees" | "reports") place { "," place }
//	        | "returns" value | "allocates" | "calls" value | "noreturn" | "pure"
//	place   = name [ "(" value ")" ] | "global" "(" name ")" | "*" value [ "[" value { "*" value } "]" | "..." ]
//	value   = "$" number | number | name | "*" value | "&" place
func ParseDeclaration(name, text string) (Declaration, error) {
	if !identifier.MatchString(name) {
		return Declaration{}, fmt.Errorf("effects of %q: that is not the name of a function", name)
	}
	d, err := parseEffects(text)
	if err != nil {
		return Declaration{}, fmt.Errorf("effects of %s: %w", name, err)
	}
	d.Name = source.Intern(name)
	return d, nil
}

func parseEffects(text string) (Declaration, error) {
	if len(text) > maxDeclarationLength {
		return Declaration{}, fmt.Errorf("longer than the limit of %d bytes", maxDeclarationLength)
	}
	p := parser{words: lexeme.FindAllString(text, -1), summary: &summary.Summary{Parameters: argumentNames}}
	for p.clause(); p.accept(";") && p.peek() != ""; {
		p.clause()
	}
	if p.peek() != "" {
		p.expected(`";" or the end`)
	}
	addDependences(p.summary, p.allocates)
	return Declaration{Summary: p.summary.Seal(), Arity: p.arity}, p.err
}

// parser stops at its first error by running out of words.
type parser struct {
	words     []string
	summary   *summary.Summary
	allocates bool
	arity     int
	err       error
}

func (p *parser) peek() string {
	if len(p.words) == 0 {
		return ""
	}
	return p.words[0]
}

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.words = p.words[1:]
	return true
}

func (p *parser) require(word string) {
	if !p.accept(word) {
		p.expected(strconv.Quote(word))
	}
}

func (p *parser) expected(what string) {
	found := "the end"
	if p.peek() != "" {
		found = strconv.Quote(p.peek())
	}
	p.fail(fmt.Errorf("expected %s, found %s", what, found))
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err, p.words = err, nil
	}
}

// verbs are the clauses that name places, each with its effect on them. One that consumes reads the place too.
var verbs = map[string]summary.Effect{
	"reads":   {Always: true},
	"writes":  {Access: flow.Access{Op: flow.Store}, Always: true},
	"updates": {Access: flow.Access{Op: flow.Modify}, Always: true, Roles: summary.Consumes},
	"draws":   {Access: flow.Access{Op: flow.Modify}, Always: true, Roles: summary.Consumes | summary.Draws},
	"appends": {Access: flow.Access{Op: flow.Modify}, Always: true, Roles: summary.Appends},
	"frees":   {Access: flow.Access{Op: flow.Free}, Always: true},
	"reports": {Access: flow.Access{Op: flow.Store}, Rarity: summary.Failure},
}

func (p *parser) clause() {
	effect, namesPlaces := verbs[p.peek()]
	switch {
	case namesPlaces:
		p.accept(p.peek())
		p.places(effect)
	case p.accept("returns"):
		p.summary.Result = p.value()
	case p.accept("allocates"):
		p.allocates = true
	case p.accept("calls"):
		p.summary.Indirect = append(p.summary.Indirect, summary.IndirectCall{Function: p.value()})
	case p.accept("noreturn"):
		p.summary.Noreturn = true
	case p.accept("pure"):
	default:
		p.expected("reads, writes, updates, appends, draws, frees, reports, returns, allocates, calls, noreturn or pure")
	}
}

func (p *parser) add(e summary.Effect) {
	if e.Has(summary.Consumes) {
		read := summary.Effect{Access: flow.Access{Place: e.Place, Bytes: e.Bytes}, Always: true}
		p.summary.Effects = append(p.summary.Effects, read)
	}
	p.summary.Effects = append(p.summary.Effects, e)
}

func (p *parser) places(e summary.Effect) {
	for more := true; more; more = p.accept(",") {
		arity := p.arity
		e.Place, e.Bytes = p.place()
		p.add(e)
		if p.accept("...") {
			p.arity = arity
			p.laterArguments(e)
		}
	}
}

// laterArguments repeats an effect on *$N for the arguments after the Nth.
func (p *parser) laterArguments(e summary.Effect) {
	if e.Place.Pointer == nil || !e.Place.Pointer.IsArgument() {
		p.fail(errors.New(`"..." can only follow a place such as *$2`))
		return
	}
	for n := slices.Index(argumentNames, e.Place.Pointer.Place.Object.Name) + 1; n < maxDeclaredArguments; n++ {
		e.Place = symbolic.Deref(argument(n), symbolic.Shape{})
		p.add(e)
	}
}

func (p *parser) place() (place *symbolic.Place, bytes *symbolic.Value) {
	switch {
	case p.accept("*"):
		return symbolic.Deref(p.value(), symbolic.Shape{}), p.size()
	case p.accept("global"):
		p.require("(")
		defer p.require(")")
		return global(p.name("the name of a variable")), nil
	}
	place = state(p.name("a place: *$1, global(count) or a name for hidden state"))
	if p.accept("(") {
		defer p.require(")")
		return keyed(place, p.value()), nil
	}
	return place, nil
}

func (p *parser) size() *symbolic.Value {
	if !p.accept("[") {
		return symbolic.Unknown()
	}
	bytes := p.value()
	for p.accept("*") {
		bytes = symbolic.Binary(symbolic.Times, bytes, p.value())
	}
	p.require("]")
	return bytes
}

func (p *parser) value() *symbolic.Value {
	word := p.peek()
	if n, err := strconv.ParseInt(word, 0, 32); err == nil && p.accept(word) {
		return symbolic.Constant(n)
	}
	switch {
	case p.accept("*"):
		return symbolic.Load(symbolic.Deref(p.value(), symbolic.Shape{}))
	case p.accept("&"):
		place, _ := p.place()
		return symbolic.AddressOf(place)
	case word != "" && word[0] == '$':
		n, err := strconv.Atoi(word[1:])
		if err != nil || n < 1 || n > maxDeclaredArguments {
			p.expected(fmt.Sprintf("an argument from $1 to $%d", maxDeclaredArguments))
			return symbolic.Unknown()
		}
		p.accept(word)
		p.arity = max(p.arity, n)
		return argument(n - 1)
	}
	return symbolic.Load(global(p.name("a value, such as $1")))
}

func (p *parser) name(what string) string {
	word := p.peek()
	if !identifier.MatchString(word) {
		p.expected(what)
		return "_"
	}
	p.accept(word)
	return word
}

func argument(index int) *symbolic.Value {
	return symbolic.Load(symbolic.Variable(symbolic.Object{Name: argumentNames[index], Storage: symbolic.Parameter}, symbolic.Shape{}))
}

func global(name string) *symbolic.Place {
	return symbolic.Variable(symbolic.Object{Name: source.Intern(name), Storage: symbolic.External}, symbolic.Shape{})
}

// keyed returns one of many pieces of state, such as the stream that a pointer stands for.
func keyed(state *symbolic.Place, key *symbolic.Value) *symbolic.Place {
	return symbolic.Deref(symbolic.Offset(symbolic.Decay(state), key, 1), symbolic.Shape{Bits: 8})
}
