package types

import (
	"math/bits"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// Builtin is a sort of call that the compiler evaluates in its own way.
type Builtin uint8

// The builtins. All others are called like functions.
const (
	NoBuiltin Builtin = iota
	// ChooseExpr evaluates only the operand that Info.Selected gives.
	ChooseExpr
	// Unevaluated evaluates none of its operands.
	Unevaluated
	// Identity evaluates its operands and has the value of the first.
	Identity
	// VaArg reads and writes its first operand.
	VaArg
	// VaStart writes its first operand and evaluates no other.
	VaStart
	// VaCopy writes its first operand and reads its second.
	VaCopy
)

var builtins = func() map[source.Name]Builtin {
	table := map[source.Name]Builtin{}
	for builtin, names := range map[Builtin]string{
		ChooseExpr: "choose_expr",
		Unevaluated: "constant_p types_compatible_p classify_type object_size dynamic_object_size has_attribute " +
			"assume counted_by_ref",
		Identity: "expect expect_with_probability unpredictable assume_aligned",
		VaArg:    "va_arg",
		VaStart:  "va_start c23_va_start ms_va_start",
		VaCopy:   "va_copy ms_va_copy",
	} {
		for name := range strings.FieldsSeq(names) {
			table[source.Intern(builtinPrefix+name)] = builtin
		}
	}
	table[source.Intern("__assume")], table[source.Intern("__noop")] = Unevaluated, Unevaluated
	table[source.Intern("va_arg")] = VaArg // as it stands where <stdarg.h> was not found
	return table
}()

const builtinPrefix = "__builtin_"

// Builtin returns what sort of builtin a Call calls.
func (in *Info) Builtin(call syntax.ID) Builtin {
	if s := in.Symbol(in.tree.Child(call, 0)); s != nil && s.Attributes&Undeclared != 0 {
		return builtins[s.Name]
	}
	return NoBuiltin
}

// predeclared returns the symbol for a name that the program does not declare.
func (c *checker) predeclared(name source.Name) *Symbol {
	s := Symbol{Name: name, Class: Enumerator, HasValue: true, Type: c.boolean}
	switch name.String() {
	case "true":
		s.Value = 1
	case "false":
	case "nullptr", "NULL":
		s.Type = c.voidPointer
	case "bool":
		s = Symbol{Name: name, Class: Typedef, Type: c.boolean.named(name)}
	case "__func__", "__FUNCTION__", "__PRETTY_FUNCTION__":
		s = Symbol{Name: name, Storage: StaticLocal, Type: arrayOf(c.char.qualified(Const), UnknownLength)}
	case "__builtin_unreachable", "__builtin_trap", "__builtin_abort", "__builtin_longjmp":
		s = Symbol{Name: name, Type: unknown, Attributes: Undeclared | Noreturn}
	default:
		s = Symbol{Name: name, Type: unknown, Attributes: Undeclared}
	}
	return s.sealed()
}

func (c *checker) call(id syntax.ID) fact {
	callee := c.tree.Child(id, 0)
	if s := c.Symbol(callee); s != nil && s.Attributes&Undeclared != 0 {
		return c.builtinCall(id, s.Name.String())
	}
	if function := c.Type(callee).Pointee(); function != nil && function.Kind == Function {
		return fact{typ: function.Elem.Unqualified()}
	}
	return fact{}
}

func (c *checker) builtinCall(id syntax.ID, name string) fact {
	first, second := c.tree.Child(id, 1), c.tree.Child(id, 2)
	switch c.Builtin(id) {
	case ChooseExpr:
		if condition, ok := c.Value(first); ok {
			return c.chosen(c.tree.Child(id, 2+int(truth(condition == 0))))
		}
		return fact{}
	case Unevaluated:
		return c.query(strings.TrimPrefix(name, builtinPrefix), first, second)
	case Identity:
		return c.identity(c.tree.Children(id)[1:])
	case VaArg:
		return fact{typ: c.ValueType(second)}
	case VaStart, VaCopy:
		return fact{typ: void}
	}
	if operation, ok := strings.CutPrefix(name, builtinPrefix); ok {
		return c.libraryBuiltin(operation, first)
	}
	return fact{typ: c.atomicResult(name, first)}
}

func (c *checker) query(name string, first, second syntax.ID) fact {
	switch x, y := c.Type(first), c.Type(second); name {
	case "constant_p":
		// As without optimisation: macros use it to guard the arm that evaluates its argument many times.
		literal := c.tree.Kind(c.tree.Unparen(first))
		is := c.IsConstant(first) || literal == syntax.String || literal == syntax.Number
		return fact{typ: c.int, value: truth(is), flags: folded}
	case "types_compatible_p":
		if x.isKnown() && y.isKnown() {
			return fact{typ: c.int, value: truth(compatible(x.Unqualified(), y.Unqualified())), flags: folded}
		}
	case "object_size", "dynamic_object_size":
		return fact{typ: c.size}
	}
	return fact{typ: c.int, flags: constant}
}

func (c *checker) identity(operands []syntax.ID) fact {
	if len(operands) == 0 {
		return fact{}
	}
	f := c.value(operands[0])
	if f.typ.Kind != Pointer {
		f = c.convert(f, c.signed[longRank])
	}
	for _, hint := range operands[1:] {
		f = f.without(constant &^ c.facts[hint].flags)
	}
	return f
}

// libraryBuiltin types a builtin that is called like a function, and folds those that count bits.
func (c *checker) libraryBuiltin(name string, operand syntax.ID) fact {
	switch name {
	case "huge_val", "inf", "nan":
		return fact{typ: c.signed[doubleRank]}
	case "huge_valf", "inff", "nanf":
		return fact{typ: c.signed[floatRank]}
	case "isnan", "isinf", "isinf_sign", "isfinite", "signbit":
		return fact{typ: c.int}
	}
	stem := strings.TrimRight(name, "l")
	x := c.convert(c.value(operand), c.unsigned[intRank+rank(min(2, len(name)-len(stem)))])
	value := uint64(x.value)
	switch stem {
	case "clz":
		x.value = x.typ.bits - int64(bits.Len64(value))
	case "ctz":
		x.value = int64(bits.TrailingZeros64(value))
	case "ffs":
		x.value = int64(bits.TrailingZeros64(value)+1) * truth(value != 0)
	case "popcount":
		x.value = int64(bits.OnesCount64(value))
	case "bswap16", "bswap32", "bswap64":
		return c.byteSwap(c.sized(source.Intern("uint"+stem[len("bswap"):])), c.value(operand))
	default:
		if s := c.lookupInFile(source.Intern(name)); s.Class == Func {
			return fact{typ: s.Type.Elem}
		}
		return fact{}
	}
	return c.convert(x, c.int)
}

func (c *checker) byteSwap(t *Type, x fact) fact {
	x.value = int64(bits.ReverseBytes64(uint64(x.value)) >> (64 - t.bits))
	return c.convert(x, t)
}

// atomicResult returns the type of a call of one of the atomic builtins, and nil for any other name.
func (c *checker) atomicResult(name string, object syntax.ID) *Type {
	pointee := c.Type(object).Pointee()
	switch {
	case pointee == nil || !strings.HasPrefix(name, "__sync_") && !strings.Contains(name, "_atomic_"):
		return nil
	case strings.Contains(name, "compare_exchange") || strings.Contains(name, "bool_") ||
		name == "__atomic_test_and_set":
		return c.boolean
	default:
		return pointee.Unqualified()
	}
}
