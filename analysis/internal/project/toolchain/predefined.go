package toolchain

import (
	"fmt"
	"strings"
)

// defaults returns what stands in for a compiler's answer.
func (d dialect) defaults() *defaults {
	return &defaults{macros: d.builtinMacros().withFeatures(d), standard: d.standard}
}

// builtinMacros returns the macros that gcc predefines for a dialect, as far as programs and the built-in headers use
// them. The sizes of types reach the rest of the analysis through these macros alone.
func (d dialect) builtinMacros() macroTable {
	var m macroText
	d.defineLanguage(&m)
	d.defineMachine(&m)
	d.defineBasicTypes(&m)
	d.defineLibraryTypes(&m)
	return tableOf(m.String())
}

type macroText struct{ strings.Builder }

func (m *macroText) define(name string, value any) { fmt.Fprintf(m, "#define %s %v\n", name, value) }

// defineIf defines a list of NAME or NAME=VALUE.
func (m *macroText) defineIf(condition bool, list string) {
	if !condition {
		return
	}
	for definition := range strings.FieldsSeq(list) {
		name, value, ok := strings.Cut(definition, "=")
		if !ok {
			value = "1"
		}
		m.define(name, value)
	}
}

func (d dialect) defineLanguage(m *macroText) {
	version := d.standard.Version()
	m.defineIf(true, "__STDC__ __USER_LABEL_PREFIX__=")
	m.defineIf(version != "", "__STDC_VERSION__="+version)
	m.defineIf(!d.freestanding, "__STDC_HOSTED__")
	m.defineIf(d.freestanding, "__STDC_HOSTED__=0")
	m.defineIf(!d.standard.GNU && !d.microsoft, "__STRICT_ANSI__")
	m.defineIf(d.optimized, "__OPTIMIZE__")
	m.defineIf(!d.optimized && !d.microsoft, "__NO_INLINE__")
	m.defineIf(d.microsoft, "_MSC_VER=1930 _MSC_FULL_VER=193000000 _MSC_EXTENSIONS")
	m.defineIf(!d.microsoft, `__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0 __VERSION__="12.2.0"`)
	m.defineIf(!d.microsoft && version != "", "__GNUC_STDC_INLINE__")
	m.defineIf(!d.microsoft && version == "", "__GNUC_GNU_INLINE__")
	m.defineIf(true, `__ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3
		__ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5`)
}

func (d dialect) defineMachine(m *macroText) {
	m.defineIf(!d.microsoft, d.macros)
	m.defineIf(d.microsoft && d.name == "x86_64", "_M_X64=100 _M_AMD64=100")
	m.defineIf(d.microsoft && d.name == "i386", "_M_IX86=600")
	m.defineIf(d.microsoft && d.name == "aarch64", "_M_ARM64")
	m.defineIf(d.system == "linux", "__linux__ __linux __gnu_linux__ __unix__ __unix __ELF__")
	m.defineIf(d.system == "linux" && d.standard.GNU, "linux unix")
	m.defineIf(d.system == "freebsd", "__FreeBSD__=14 __unix__ __unix __ELF__")
	m.defineIf(d.system == "darwin", "__APPLE__ __MACH__")
	m.defineIf(d.system == "windows", "_WIN32")
	m.defineIf(d.system == "windows" && d.pointer == 8, "_WIN64")
	m.defineIf(d.system == "windows" && !d.microsoft, "__MINGW32__")
	m.defineIf(d.long == 8, "__LP64__ _LP64")
	m.defineIf(d.integer == 4 && d.pointer == 4, "__ILP32__")
	m.defineIf(d.unsignedChar, "__CHAR_UNSIGNED__")
	m.defineIf(true, "__ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412")
	m.defineIf(d.bigEndian, "__BYTE_ORDER__=__ORDER_BIG_ENDIAN__")
	m.defineIf(!d.bigEndian, "__BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__")
	m.define("__BIGGEST_ALIGNMENT__", d.alignment)
}

// integerType is one of C's integer types on a target.
type integerType struct {
	name, suffix string
	size         int
	unsigned     bool
}

func (t integerType) asUnsigned() integerType {
	t.unsigned = true
	return t
}

func (t integerType) spelling() string {
	switch {
	case t.unsigned:
		return "unsigned " + t.name
	case t.size == 1:
		return "signed char"
	default:
		return t.name
	}
}

func (d dialect) integerTypes() []integerType {
	return []integerType{
		{name: "char", size: 1}, {name: "int", size: d.integer}, {name: "short", size: 2},
		{name: "long", suffix: "L", size: d.long}, {name: "long long", suffix: "LL", size: 8},
	}
}

// integerOf returns the signed type that gcc picks for a size of 1, 2, 4 or 8 bytes.
func (d dialect) integerOf(size int) integerType {
	types := d.integerTypes()
	for len(types) > 1 && types[0].size != size {
		types = types[1:]
	}
	return types[0]
}

// suffixOf returns what gives a constant the type that t is promoted to.
func (d dialect) suffixOf(t integerType) string {
	if t.unsigned && t.size >= d.integer {
		return "U" + t.suffix
	}
	return t.suffix
}

func (d dialect) maxOf(t integerType) string {
	top := "0x7f"
	if t.unsigned {
		top = "0xff"
	}
	return top + strings.Repeat("ff", t.size-1) + d.suffixOf(t)
}

func (d dialect) defineBasicTypes(m *macroText) {
	m.define("__CHAR_BIT__", 8)
	for i, name := range []string{"SCHAR", "INT", "SHRT", "LONG", "LONG_LONG"} {
		m.define("__"+name+"_MAX__", d.maxOf(d.integerTypes()[i]))
		m.define("__"+name+"_WIDTH__", 8*d.integerTypes()[i].size)
	}
	for _, t := range []struct {
		name string
		size int
	}{
		{"SHORT", 2}, {"INT", d.integer}, {"LONG", d.long}, {"LONG_LONG", 8}, {"POINTER", d.pointer},
		{"FLOAT", 4}, {"DOUBLE", d.dbl}, {"LONG_DOUBLE", d.longDbl},
		{"SIZE_T", d.pointer}, {"PTRDIFF_T", d.pointer}, {"WCHAR_T", d.wchar().size}, {"WINT_T", d.integer},
	} {
		m.define("__SIZEOF_"+t.name+"__", t.size)
	}
	m.defineIf(d.pointer == 8 && !d.microsoft, "__SIZEOF_INT128__=16")
}

func (d dialect) wchar() integerType {
	if d.shortWChar {
		return d.integerOf(2).asUnsigned()
	}
	return d.integerOf(d.integer)
}

func (d dialect) defineLibraryTypes(m *macroText) {
	define := func(name string, t integerType) {
		m.define("__"+name+"_TYPE__", t.spelling())
		m.define("__"+name+"_MAX__", d.maxOf(t))
	}
	defineBoth := func(name string, t integerType) {
		define(name, t)
		define("U"+name, t.asUnsigned())
	}
	defineConstants := func(name string, t integerType) {
		m.define("__"+name+"_C(c)", strings.TrimSuffix("c ## "+d.suffixOf(t), " ## "))
		m.define("__U"+name+"_C(c)", strings.TrimSuffix("c ## "+d.suffixOf(t.asUnsigned()), " ## "))
	}
	for _, size := range []int{1, 2, 4, 8} {
		for _, family := range []string{"INT", "INT_LEAST", "INT_FAST"} {
			defineBoth(fmt.Sprint(family, size*8), d.integerOf(size))
		}
		defineConstants(fmt.Sprint("INT", size*8), d.integerOf(size))
	}
	defineBoth("INTMAX", d.integerOf(8))
	defineConstants("INTMAX", d.integerOf(8))
	defineBoth("INTPTR", d.integerOf(d.pointer))
	define("PTRDIFF", d.integerOf(d.pointer))
	define("SIZE", d.integerOf(d.pointer).asUnsigned())
	define("WCHAR", d.wchar())
	define("WINT", d.integerOf(d.integer).asUnsigned())
	define("SIG_ATOMIC", d.integerOf(d.integer))
	m.define("__CHAR16_TYPE__", d.integerOf(2).asUnsigned().spelling())
	m.define("__CHAR32_TYPE__", d.integerOf(4).asUnsigned().spelling())
}
