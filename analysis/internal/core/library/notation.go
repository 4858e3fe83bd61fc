package library

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Limits on a declaration.
const (
	maxDeclaredArguments = 32
	maxDeclarationLength = 2000
)

// argumentNames are the parameters of every declaration.
var argumentNames = func() (names []source.Name) {
	for n := range maxDeclaredArguments {
		names = append(names, source.Intern("$"+strconv.Itoa(n+1)))
	}
	return names
}()

var (
	identifier = regexp.MustCompile(`^[\pL_][\pL\pN_$]*$`)
	lexeme     = regexp.MustCompile(`\$?[\pL\pN_]+|\.\.\.|[=!]=|'[!-~]'|\S`)
)

// ParseDeclaration reads the effects of the function name, in the notation of docs/library.md:
//
//	effects   = clause { ";" clause }
//	clause    = ["sometimes" | "rarely"] access [condition] | "returns" value [condition]
//	          | "returns" "unprotected" | ("protects" | "keeps") "$" number | "unprotects"
//	          | "allocates" | "calls" value ["once"] | "noreturn" | "pure" | "partial"
//	access    = ("reads" | "writes" | "updates" | "appends" | "draws" | "frees" | "reports") place { "," place }
//	          | "adds" value { ("+" | "-") value } "to" place | ("formats" | "scans") "$" number | "collects"
//	condition = ("if" | "unless") test { ("and" | "or") test }
//	test      = value ["&" value] ("==" | "!=" | "<" | ">") value | value "has" character
//	place     = name [ "(" value ")" ] | "global" "(" name ")" | "*" value [ "[" value { "*" value } "]" | "..." ]
//	value     = "$" number | ["-"] number | name | "*" value | "&" place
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
	s := p.summary.Seal()
	s.Hash = s.Hash.MixBool(p.partial) // declarations are compared by this hash
	return Declaration{Summary: s, Arity: p.arity, Partial: p.partial, followed: p.followed}, p.err
}

// parser stops at its first error by running out of words.
type parser struct {
	words     []string
	summary   *summary.Summary
	allocates bool
	partial   bool
	arity     int
	followed  uint32 // as in Declaration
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
	"reports": {Access: flow.Access{Op: flow.Store}, Rarity: summary.Cold, Roles: summary.TellsFailure},
}

// adverbs give the rarity of an access that not every call makes.
var adverbs = map[string]summary.Rarity{"sometimes": summary.Sometimes, "rarely": summary.Seldom}

func (p *parser) clause() {
	switch {
	case p.accept("returns"):
		p.result()
	case p.accept("allocates"):
		p.allocates = true
	case p.accept("calls"):
		p.callback()
	case p.accept("protects"):
		p.summary.Protection.Protected |= p.object()
	case p.accept("keeps"):
		p.summary.Protection.Kept |= p.object()
	case p.accept("unprotects"):
		p.summary.Protection.Unprotects = true
	case p.accept("noreturn"):
		p.summary.Noreturn = true
	case p.accept("partial"):
		p.partial = true
	case p.accept("pure"):
	default:
		p.qualifiedAccess()
	}
}

// callback reads a call through a pointer. One that is made once in a run of the program is too rare to be evidence.
func (p *parser) callback() {
	call := summary.IndirectCall{Function: p.pointer()}
	if p.accept("once") {
		call.Rarity = summary.Cold
	}
	p.summary.Indirect = append(p.summary.Indirect, call)
}

// result reads what is returned. Under a condition, that is only one of the things that the result may point to.
func (p *parser) result() {
	if p.accept("unprotected") {
		// The read makes the conflict with a call that collects, if this one does not collect itself.
		p.add(summary.Effect{Access: flow.Access{Place: summary.UnprotectedObjects}, Always: true})
		p.summary.Protection.Unprotected = true
		return
	}
	if result := p.value(); p.condition() == nil {
		p.summary.Result = result
	} else {
		p.summary.Targets = append(p.summary.Targets, result)
	}
}

// object reads an argument that a collector could free, and returns its bit.
func (p *parser) object() uint32 {
	v := p.value()
	if !v.IsArgument() {
		p.fail(errors.New("what is protected or kept must be an argument, such as $1"))
		return 0
	}
	return 1 << position(v)
}

func (p *parser) qualifiedAccess() {
	rarity, seldom := adverbs[p.peek()]
	if seldom {
		p.accept(p.peek())
	}
	first := len(p.summary.Effects)
	p.access()
	condition := p.condition()
	for i := first; i < len(p.summary.Effects); i++ {
		e := &p.summary.Effects[i]
		if e.Precondition = both(condition, e.Precondition); seldom {
			e.Rarity, e.Always = rarity, false
		}
	}
}

func (p *parser) access() {
	effect, namesPlaces := verbs[p.peek()]
	switch {
	case namesPlaces:
		p.accept(p.peek())
		p.places(effect)
	case p.accept("adds"):
		p.addition()
	case p.accept("formats"):
		p.format(printed)
	case p.accept("scans"):
		p.format(scanned)
	case p.accept("collects"):
		p.add(summary.Effect{Access: flow.Access{Place: summary.UnprotectedObjects, Op: flow.Modify}, Always: true})
	default:
		p.expected("reads, writes, updates, appends, draws, frees, reports, adds, formats, scans, collects, returns, " +
			"allocates, protects, keeps, unprotects, calls, noreturn, pure or partial")
	}
}

// addition reads a change of a stack's height. What is pushed stays in sequence, like output.
func (p *parser) addition() {
	e := summary.Effect{Access: flow.Access{Op: flow.Add, Operand: p.value()}, Always: true}
	for sign := p.peek(); p.accept("+") || p.accept("-"); sign = p.peek() {
		e.Operand = symbolic.Binary(source.Intern(sign), e.Operand, p.value())
	}
	if n, constant := e.Operand.Constant(); constant && n > 0 {
		e.Roles = summary.Appends
	}
	p.require("to")
	e.Place, _ = p.place()
	p.add(e)
}

// format reads the argument that holds a format, and adds what each later one may be used for.
func (p *parser) format(uses []formatUse) {
	format := p.pointer()
	if !format.IsArgument() {
		p.fail(errors.New("a format must be an argument, such as $2"))
		return
	}
	text := flow.Access{Place: symbolic.Deref(format, symbolic.Shape{}), Bytes: symbolic.Unknown()}
	p.add(summary.Effect{Access: text, Always: true})
	first := position(format) + 1
	for n := first; n < maxDeclaredArguments; n++ {
		for _, use := range uses {
			p.add(use.effect(format, n-first, argument(n)))
		}
	}
}

// condition returns the precondition that ends a clause, or nil.
func (p *parser) condition() (precondition *symbolic.Value) {
	negated := p.accept("unless")
	if !negated && !p.accept("if") {
		return nil
	}
	for precondition = p.conjunction(); p.accept("or"); {
		precondition = symbolic.Binary(symbolic.Or, precondition, p.conjunction())
	}
	if negated {
		return symbolic.Unary(symbolic.Not, precondition)
	}
	return precondition
}

func (p *parser) conjunction() (all *symbolic.Value) {
	for more := true; more; more = p.accept("and") {
		all = both(all, p.test())
	}
	return all
}

func (p *parser) test() *symbolic.Value {
	left := p.value()
	if p.accept("has") {
		return symbolic.Binary(symbolic.HasLetter, left, p.character())
	}
	if p.accept("&") {
		left = symbolic.Binary(symbolic.BitAnd, left, p.value())
	}
	operator := p.peek()
	if !p.accept("==") && !p.accept("!=") && !p.accept("<") && !p.accept(">") {
		p.expected(`"==", "!=", "<", ">" or "has"`)
	}
	return symbolic.Binary(source.Intern(operator), left, p.value())
}

func (p *parser) character() *symbolic.Value {
	word := p.peek()
	if len(word) != len("'w'") || word[0] != '\'' {
		p.expected("a character in quotes, such as 'w'")
		return symbolic.Unknown()
	}
	p.accept(word)
	return symbolic.Constant(int64(word[1]))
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
		arity, followed := p.arity, p.followed
		e.Place, e.Bytes = p.place()
		p.add(e)
		if p.accept("...") {
			p.arity, p.followed = arity, followed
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
	for n := position(e.Place.Pointer) + 1; n < maxDeclaredArguments; n++ {
		e.Place = symbolic.Deref(argument(n), symbolic.Shape{})
		p.add(e)
	}
}

func (p *parser) place() (place *symbolic.Place, bytes *symbolic.Value) {
	switch {
	case p.accept("*"):
		return symbolic.Deref(p.pointer(), symbolic.Shape{}), p.size()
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
	case p.accept("-"):
		return symbolic.Unary(symbolic.Minus, p.value())
	case p.accept("*"):
		return symbolic.Load(pointee(p.pointer()))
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

// pointer reads a value that the call follows.
func (p *parser) pointer() *symbolic.Value {
	v := p.value()
	if v.IsArgument() {
		p.followed |= 1 << position(v)
	}
	return v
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

// position is the inverse of argument.
func position(argument *symbolic.Value) int {
	return slices.Index(argumentNames, argument.Place.Object.Name)
}
