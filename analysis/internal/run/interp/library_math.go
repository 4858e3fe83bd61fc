package interp

import (
	"math"
	"math/bits"

	"seqpoint/analysis/internal/run/ir"
)

func init() {
	defineBitCounts()
	defineArithmetic()
}

var longLong = ir.Type{Class: ir.Signed, Size: 8}

func defineBitCounts() {
	for name, count := range map[string]func(x uint64, width int) int{
		"popcount": func(x uint64, _ int) int { return bits.OnesCount64(x) },
		"ctz":      func(x uint64, width int) int { return min(bits.TrailingZeros64(x), width) },
		"clz":      func(x uint64, width int) int { return width - bits.Len64(x) },
		"ffs":      func(x uint64, _ int) int { return bits.Len64(x & -x) },
	} {
		for longs, suffix := range [...]string{"", "l", "ll"} {
			define(name+suffix, 1, func(m *Machine, a []Value) Value {
				t := ir.Type{Class: ir.Unsigned, Size: [...]ir.Type{m.int, m.long, longLong}[longs].Size}
				return Value{uint64(count(t.Wrap(a[0].Bits), int(8*t.Size))), a[0].consumed()}
			})
		}
	}
}

// ignoringNaN makes fmin and fmax, which give the other operand if one is not a number.
func ignoringNaN(f func(x, y float64) float64) func(x, y float64) float64 {
	return func(x, y float64) float64 {
		switch {
		case math.IsNaN(x):
			return y
		case math.IsNaN(y):
			return x
		}
		return f(x, y)
	}
}

func defineArithmetic() {
	for names, f := range map[string]func(uint64) int{
		"abs labs llabs imaxabs":             func(x uint64) int { return int(max(int64(x), -int64(x))) },
		"bswap16 __bswap_16 htons ntohs":     func(x uint64) int { return int(bits.ReverseBytes16(uint16(x))) },
		"bswap32 __bswap_32 htonl ntohl":     func(x uint64) int { return int(bits.ReverseBytes32(uint32(x))) },
		"bswap64 __bswap_64 htobe64 be64toh": func(x uint64) int { return int(bits.ReverseBytes64(x)) },
	} {
		define(names, 1, func(_ *Machine, a []Value) Value { return Value{uint64(f(a[0].Bits)), a[0].consumed()} })
	}
	for names, f := range map[string]func(float64) Value{
		"isnan":            func(x float64) Value { return truthValue(math.IsNaN(x)) },
		"isfinite":         func(x float64) Value { return truthValue(!math.IsNaN(x) && !math.IsInf(x, 0)) },
		"signbit":          func(x float64) Value { return truthValue(math.Signbit(x)) },
		"isinf isinf_sign": func(x float64) Value { return truthValue(math.IsInf(x, 1)).Plus(-truthValue(math.IsInf(x, -1)).int()) },
	} {
		defineBuiltin(names, builtin{1, func(_ *Machine, a []Value) Value { return Value{f(a[0].Float()).Bits, a[0].consumed()} }, true, false})
	}
	for name, f := range map[string]func(float64) float64{
		"fabs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc, "round": math.Round, "sqrt": math.Sqrt,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan, "exp": math.Exp, "log": math.Log,
		"log2": math.Log2, "log10": math.Log10,
	} {
		defineBuiltin(name+" "+name+"f", builtin{1, func(_ *Machine, a []Value) Value {
			return Value{rounded(f(a[0].Float()), doubleType).Bits, a[0].consumed()}
		}, true, true})
	}
	for name, f := range map[string]func(x, y float64) float64{
		"pow": math.Pow, "fmod": math.Mod, "atan2": math.Atan2, "hypot": math.Hypot,
		"fmin": ignoringNaN(math.Min), "fmax": ignoringNaN(math.Max),
		"ldexp": func(x, y float64) float64 { return math.Ldexp(x, int(max(-1e4, min(y, 1e4)))) },
	} {
		defineBuiltin(name+" "+name+"f", builtin{2, func(_ *Machine, a []Value) Value {
			return Value{rounded(f(a[0].Float(), a[1].Float()), doubleType).Bits, merged(a[0].Tag, a[1].Tag).consumed()}
		}, true, true})
	}
}
