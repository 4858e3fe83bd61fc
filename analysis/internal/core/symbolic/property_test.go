package symbolic

// These tests make random values and places over a few variables, and hold what the package says of them to what they
// are in concrete states.

import (
	"math/rand/v2"
	"testing"

	"seqpoint/analysis/internal/source"
)

const trials, statesPerTrial = 4000, 40

var (
	word   = Shape{Bits: 32, Class: 1}
	octet  = Shape{Bits: 8}
	record = Shape{Bits: 6 * 32} // struct { int x, y, items[4]; }
	fields = []Field{
		{Name: source.Intern("x"), Offset: 0, Shape: word},
		{Name: source.Intern("y"), Offset: 32, Shape: word},
	}
	items = Field{Name: source.Intern("items"), Offset: 64, Shape: Shape{Bits: 4 * 32}}

	numbers  = []*Place{variable("i", Parameter, word), variable("j", Parameter, word)}
	pointers = []*Place{variable("p", Parameter, pointer), variable("q", Parameter, pointer)}
	arrays   = []*Place{variable("a", Internal, eightRecords), variable("b", External, eightRecords)}

	pointer, eightRecords = Shape{Bits: 64, Class: PointerClass}, Shape{Bits: 8 * record.Bits}
)

func variable(name string, storage Storage, shape Shape) *Place {
	return Variable(Object{Name: source.Intern(name), Storage: storage}, shape)
}

// state holds what the numbers and pointers are, and where the arrays lie.
type state map[source.Name]int64

type generator struct{ *rand.Rand }

func newGenerator(stream uint64) generator { return generator{rand.New(rand.NewPCG(1, stream))} }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// state keeps every place that generator.place makes within its array: numbers are 0 or 1, and pointers point to one of
// the first records.
func (g generator) state() state {
	s := state{}
	for i, array := range arrays {
		s[array.Object.Name] = int64(4096 * (i + 1))
	}
	for _, p := range pointers {
		s[p.Object.Name] = s[pick(g, arrays...).Object.Name] + g.Int64N(3)*record.Bits/8
	}
	for _, n := range numbers {
		s[n.Object.Name] = g.Int64N(2)
	}
	return s
}

// wideState is for values, which may be any number.
func (g generator) wideState() state {
	s := g.state()
	for _, n := range numbers {
		s[n.Object.Name] = g.Int64N(9) - 4
	}
	return s
}

// index returns a value from 0 to 3, if the numbers are 0 or 1.
func (g generator) index() *Value {
	n, m := Load(pick(g, numbers...)), Load(pick(g, numbers...))
	return pick(g, Constant(g.Int64N(4)), n, Binary(Plus, n, m), Binary(Plus, n, Constant(1)), Binary(Minus, Constant(2), n),
		Binary(Times, Constant(2), n), Binary(ShiftLeft, n, Constant(1)), Binary(BitAnd, n, m))
}

func (g generator) place() *Place {
	array := pick(g, arrays...)
	whole := Deref(Offset(pick(g, Decay(array), Load(pick(g, pointers...))), g.index(), record.Bits/8), record)
	field := Member(whole, pick(g, fields...))
	return pick(g, array, whole, field, field, Member(whole, items),
		Deref(Offset(Decay(Member(whole, items)), g.index(), 4), word),
		Deref(Offset(AddressOf(field), g.index(), 1), octet))
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

var (
	unaryOperators  = []source.Name{Minus, Plus, Not, Complement}
	binaryOperators = []source.Name{Plus, Plus, Minus, Minus, Times, BitAnd, BitOr, Xor, Equal, Unequal, Less, LessEqual, More, MoreEqual, And, Or}
)

func applyUnary(operator source.Name, a int64) int64 {
	return map[source.Name]int64{Minus: -a, Plus: a, Not: truth(a == 0), Complement: ^a}[operator]
}

func applyBinary(operator source.Name, a, b int64) int64 {
	switch operator {
	case Plus:
		return a + b
	case Minus:
		return a - b
	case Times:
		return a * b
	case ShiftLeft:
		return a << b
	case BitAnd:
		return a & b
	case BitOr:
		return a | b
	case Xor:
		return a ^ b
	case Equal, Unequal:
		return truth((a == b) == (operator == Equal))
	case Less:
		return truth(a < b)
	case LessEqual:
		return truth(a <= b)
	case More:
		return truth(a > b)
	case MoreEqual:
		return truth(a >= b)
	case And:
		return truth(a != 0 && b != 0)
	case Or:
		return truth(a != 0 || b != 0)
	}
	panic("no meaning for " + operator.String())
}

// value returns a folded value, and what it was meant to be, which owes nothing to the package.
func (g generator) value(depth int) (*Value, func(state) int64) {
	switch choice := g.IntN(8); {
	case depth == 0 && choice < 3, choice == 0:
		n := g.Int64N(5) - 1
		return Constant(n), func(state) int64 { return n }
	case depth == 0, choice == 1:
		p := pick(g, numbers...)
		return Load(p), func(s state) int64 { return s[p.Object.Name] }
	case choice == 2:
		operator := pick(g, unaryOperators...)
		operand, meaning := g.value(depth - 1)
		return FoldUnary(operator, operand), func(s state) int64 { return applyUnary(operator, meaning(s)) }
	}
	operator := pick(g, binaryOperators...)
	left, a := g.value(depth - 1)
	right, b := g.value(depth - 1)
	return FoldBinary(operator, left, right), func(s state) int64 { return applyBinary(operator, a(s), b(s)) }
}

// condition returns comparisons of variables and constants, joined by logical operators.
func (g generator) condition(depth int) *Value {
	if depth > 0 && g.IntN(2) == 0 {
		return Binary(pick(g, And, And, Or), g.condition(depth-1), g.condition(depth-1))
	}
	left := Load(pick(g, numbers...))
	right, _ := g.value(0)
	comparison := Binary(pick(g, Equal, Unequal, Less, LessEqual, More, MoreEqual), left, right)
	return pick(g, comparison, comparison, Unary(Not, comparison), left, Unary(Not, left))
}

// value and address go by the trees, and not by the normal forms.
func (s state) value(v *Value) int64 {
	switch {
	case v.Kind == ValueConstant:
		return v.Int
	case v.Kind == ValueLoad:
		return s[v.Place.Object.Name]
	case v.Kind == ValueAddress, v.Kind == ValueDecay:
		return s.address(v.Place)
	case v.Kind == ValueOffset:
		return s.value(v.Left) + s.value(v.Right)*v.Int
	case v.Right == nil:
		return applyUnary(v.Text, s.value(v.Left))
	}
	return applyBinary(v.Text, s.value(v.Left), s.value(v.Right))
}

func (s state) address(p *Place) int64 {
	switch p.Kind {
	case PlaceObject:
		return s[p.Object.Name]
	case PlaceMember:
		return s.address(p.Parent) + p.Offset/8
	}
	return s.value(p.Pointer)
}

func TestCompareAgreesWithAddresses(t *testing.T) {
	g, answers := newGenerator(1), map[Overlap]int{}
	for range trials {
		a, b := g.place(), g.place()
		answer := Compare(a, b)
		answers[answer]++
		if Compare(b, a) != answer {
			t.Fatalf("the answer for %s and %s depends on their order", a, b)
		}
		for range statesPerTrial {
			s := g.state()
			offset := 8 * (s.address(b) - s.address(a))
			if overlap := offset < a.Bits && -offset < b.Bits; answer == Apart && overlap || answer == Certain && !overlap {
				t.Fatalf("Compare(%s, %s) = %d, but they are %d bits apart in %v", a, b, answer, offset, s)
			}
			if a.Covers(b) && (offset < 0 || offset+b.Bits > a.Bits) {
				t.Fatalf("%s does not cover %s in %v", a, b, s)
			}
		}
	}
	if min(answers[Apart], answers[Conditional], answers[Certain]) < trials/20 {
		t.Errorf("one answer is too rare: %v", answers)
	}
}

func TestFoldingKeepsTheValue(t *testing.T) {
	g, folded := newGenerator(2), 0
	byHash := map[source.Hash]*Value{}
	for range trials {
		v, meaning := g.value(3)
		if v.IsConstant() {
			folded++
		}
		if byHash[v.Hash()] == nil {
			byHash[v.Hash()] = v
		}
		equal, opposite := byHash[v.Hash()], Negate(v)
		for range statesPerTrial {
			s := g.wideState()
			switch want := meaning(s); {
			case s.value(v) != want:
				t.Fatalf("%s is %d in %v, but was %d before it was folded", v, s.value(v), s, want)
			case s.value(equal) != want:
				t.Fatalf("%s and %s have one hash, but differ in %v", v, equal, s)
			case (s.value(opposite) != 0) == (want != 0):
				t.Fatalf("%s is not the opposite of %s in %v", opposite, v, s)
			}
		}
	}
	if folded < trials/10 || len(byHash) < trials/4 {
		t.Errorf("%d values were folded to constants, and %d are distinct", folded, len(byHash))
	}
}

func TestEqualSumsHaveEqualHashes(t *testing.T) {
	g := newGenerator(3)
	for range trials {
		a, _ := g.value(2)
		b, _ := g.value(2)
		for _, pair := range [][2]*Value{
			{Binary(Plus, a, b), Binary(Plus, b, a)},
			{Binary(Minus, Binary(Plus, a, b), b), a},
			{Binary(Plus, a, a), Binary(ShiftLeft, a, Constant(1))},
			{Binary(Times, Constant(3), Binary(Minus, a, b)), Binary(Minus, Binary(Times, a, Constant(3)), Binary(Times, b, Constant(3)))},
		} {
			if !Same(pair[0], pair[1]) {
				t.Fatalf("%s and %s are not the same", pair[0], pair[1])
			}
		}
	}
}

func TestConditionsThatHoldTogetherDoNotContradict(t *testing.T) {
	g, contradictions := newGenerator(4), 0
	for range trials {
		a, b := g.condition(1), g.condition(1)
		contradict := Contradict(a, b)
		if contradict {
			contradictions++
		}
		for range statesPerTrial {
			if s := g.wideState(); contradict && s.value(a) != 0 && s.value(b) != 0 {
				t.Fatalf("%s and %s are said to contradict, but hold in %v", a, b, s)
			}
		}
	}
	if contradictions < trials/20 {
		t.Errorf("only %d contradictions were found", contradictions)
	}
}

// A place or a value in the callee's terms, in the state in which the callee starts, is its translation in the caller's.
func TestPassingAgreesWithBindingTheParameters(t *testing.T) {
	g, compared := newGenerator(5), 0
	for range trials {
		var parameters []source.Name
		var arguments []*Value
		for _, n := range numbers {
			argument, _ := g.value(1)
			parameters, arguments = append(parameters, n.Object.Name), append(arguments, argument)
		}
		for _, p := range pointers {
			parameters, arguments = append(parameters, p.Object.Name), append(arguments, AddressOf(g.place()))
		}
		passing := Passing(parameters, arguments, nil, 0)
		place := g.place()
		value, _ := g.value(2)
		passedPlace, passedValue := passing.Place(place), passing.Value(value)

		caller, callee := g.wideState(), g.state()
		for i, name := range parameters {
			callee[name] = caller.value(arguments[i])
		}
		if caller.value(passedValue) != callee.value(value) {
			t.Fatalf("%s with %v = %v is not %s", value, parameters, arguments, passedValue)
		}
		if passedPlace.Vague() {
			continue // its index grew too large to keep
		}
		compared++
		if caller.address(passedPlace) != callee.address(place) || passedPlace.Bits != place.Bits {
			t.Fatalf("%s with %v = %v is not %s", place, parameters, arguments, passedPlace)
		}
	}
	if compared < trials*9/10 {
		t.Errorf("only %d places stayed exact", compared)
	}
}

func TestAShiftMovesOnlyWhatBelongsToAUnit(t *testing.T) {
	g, shift := newGenerator(6), &Translation{Shift: 0x5eed}
	for range trials {
		p := g.place()
		object, _ := p.Root()
		moved := shift.Place(p)
		if internal := object != nil && object.Storage == Internal; (moved.Hash() != p.Hash()) != internal {
			t.Fatalf("%s: moved = %v", p, !internal)
		}
		if shift.Place(moved).Hash() != p.Hash() {
			t.Fatalf("%s does not come back", p)
		}
	}
}
