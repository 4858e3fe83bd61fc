package types

import (
	"strconv"
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
)

// Target holds what the sizes and layout of types depend on. Sizes are in bytes. It is comparable, and the
// zero Target stands for x86-64.
type Target struct {
	Short, Int, Long, LongLong, Pointer, WChar uint8
	Float, Double, LongDouble, VaList          uint8
	// MaxAlign is the strictest alignment of any scalar, and MemberAlign that of an 8-byte one in a struct.
	MaxAlign, MemberAlign uint8
	UnsignedChar          bool
	// MicrosoftBitFields says that bit-fields of different sizes share no storage unit.
	MicrosoftBitFields bool
}

var amd64 = Target{
	Short: 2, Int: 4, Long: 8, LongLong: 8, Pointer: 8, WChar: 4, Float: 4, Double: 8, LongDouble: 16, VaList: 24,
	MaxAlign: 16, MemberAlign: 8,
}

// TargetFromMacros reads the target from a compiler's predefined macros. lookup returns the replacement text of
// a macro. What the macros do not say is as on x86-64.
func TargetFromMacros(lookup func(name string) (string, bool)) Target {
	defined := func(name string) bool { _, ok := lookup(name); return ok }
	t := amd64
	windows := defined("_WIN32")
	if windows {
		t.Long, t.WChar, t.MicrosoftBitFields = 4, 2, true
	}
	for name, size := range map[string]*uint8{
		"__SIZEOF_SHORT__": &t.Short, "__SIZEOF_INT__": &t.Int, "__SIZEOF_LONG__": &t.Long,
		"__SIZEOF_LONG_LONG__": &t.LongLong, "__SIZEOF_POINTER__": &t.Pointer, "__SIZEOF_WCHAR_T__": &t.WChar,
		"__SIZEOF_FLOAT__": &t.Float, "__SIZEOF_DOUBLE__": &t.Double, "__SIZEOF_LONG_DOUBLE__": &t.LongDouble,
		"__BIGGEST_ALIGNMENT__": &t.MaxAlign,
	} {
		text, _ := lookup(name)
		if n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 8); err == nil && n > 0 {
			*size = uint8(n)
		}
	}
	t.UnsignedChar = defined("__CHAR_UNSIGNED__")
	if defined("__i386__") && !windows {
		t.MemberAlign = 4
	}
	switch {
	case windows || t.Pointer < 8:
		t.VaList = t.Pointer
	case defined("__aarch64__"):
		t.VaList = 32
	}
	return t
}

// Hash returns a digest of the target.
func (t Target) Hash() source.Hash {
	h := source.Hash(0).MixBool(t.UnsignedChar).MixBool(t.MicrosoftBitFields)
	for _, size := range [...]uint8{
		t.Short, t.Int, t.Long, t.LongLong, t.Pointer, t.WChar, t.Float, t.Double, t.LongDouble, t.VaList,
		t.MaxAlign, t.MemberAlign,
	} {
		h = h.Mix(uint64(size))
	}
	return h
}

// rank orders the integer types, and the floating types, for the usual arithmetic conversions.
type rank uint8

const (
	boolRank rank = iota
	bitIntRank
	charRank
	shortRank
	intRank
	longRank
	longLongRank
	int128Rank
	floatRank
	doubleRank
	longDoubleRank
	rankCount
)

// basics holds the basic types of one target.
type basics struct {
	Target
	signed, unsigned                          [rankCount]*Type // signed has the floating types too
	boolean, char, int, size, ptrdiff, vaList *Type
	voidPointer                               *Type
}

var basicsByTarget sync.Map

func basicsOf(target Target) *basics {
	if target == (Target{}) {
		target = amd64
	}
	known, ok := basicsByTarget.Load(target)
	if !ok {
		known, _ = basicsByTarget.LoadOrStore(target, newBasics(target))
	}
	return known.(*basics)
}

func newBasics(t Target) *basics {
	b := &basics{Target: t}
	for _, integer := range []struct {
		rank rank
		name string
		size uint8
	}{
		{charRank, "char", 1}, {shortRank, "short", t.Short}, {intRank, "int", t.Int}, {longRank, "long", t.Long},
		{longLongRank, "long long", t.LongLong}, {int128Rank, "__int128", 16},
	} {
		b.signed[integer.rank] = b.scalar(Integer, integer.rank, integer.name, integer.size, false)
		b.unsigned[integer.rank] = b.scalar(Integer, integer.rank, "unsigned "+integer.name, integer.size, true)
	}
	b.signed[charRank] = b.scalar(Integer, charRank, "signed char", 1, false)
	b.signed[floatRank] = b.scalar(Float, floatRank, "float", t.Float, false)
	b.signed[doubleRank] = b.scalar(Float, doubleRank, "double", t.Double, false)
	b.signed[longDoubleRank] = b.scalar(Float, longDoubleRank, "long double", t.LongDouble, false)
	b.char = b.scalar(Integer, charRank, "char", 1, t.UnsignedChar)
	b.boolean = b.scalar(Bool, boolRank, "_Bool", 1, true)
	b.int = b.signed[intRank]
	b.size, b.ptrdiff = b.integer(8*int64(t.Pointer), true), b.integer(8*int64(t.Pointer), false)
	b.voidPointer = b.pointerTo(void)
	b.vaList = Type{
		Kind: VaList, Name: source.Intern("__builtin_va_list"), bits: 8 * int64(t.VaList), align: b.voidPointer.align,
	}.sealed()
	return b
}

func (b *basics) scalar(kind Kind, r rank, name string, size uint8, unsigned bool) *Type {
	return Type{
		Kind: kind, Name: source.Intern(name), Unsigned: unsigned, rank: r, bits: 8 * int64(size),
		align: b.naturalAlign(size),
	}.sealed()
}

func (b *basics) naturalAlign(size uint8) int64 {
	align := min(size&-size, b.MaxAlign)
	if size == 8 {
		align = min(align, b.MemberAlign)
	}
	return 8 * int64(align)
}

func (b *basics) pointerTo(elem *Type) *Type {
	return Type{
		Kind: Pointer, Unsigned: true, Elem: elem, bits: 8 * int64(b.Pointer), align: b.naturalAlign(b.Pointer),
	}.sealed()
}

// integer returns the narrowest integer type with at least so many bits, preferring int to its equals.
func (b *basics) integer(bits int64, unsigned bool) *Type {
	r := charRank
	for r < int128Rank && (b.signed[r].bits < bits || r == shortRank && b.Short == b.Int) {
		r++
	}
	return b.ranked(r, unsigned)
}

func (b *basics) ranked(r rank, unsigned bool) *Type {
	if unsigned {
		return b.unsigned[r]
	}
	return b.signed[r]
}
