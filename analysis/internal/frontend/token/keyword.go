package token

import (
	"strings"

	"seqpoint/analysis/internal/source"
)

// Keyword is a reserved word of C or of a dialect. All spellings of one word share a Keyword.
//
// Some spellings are ordinary identifiers in older or other dialects (bool, true, typeof, asm, alignas), and
// programs declare them; the parser decides by context.
type Keyword uint8

// The keywords, grouped so that the methods below can test ranges.
const (
	NoKeyword Keyword = iota

	Void
	CharType
	Short
	Int
	Long
	Float
	Double
	Signed
	Unsigned
	Bool
	Complex
	SizedInt   // __int64 and its kin
	SizedFloat // _Float128 and its kin
	VaList
	AutoType
	BitInt
	Typeof
	TypeofUnqual
	Struct
	Union
	Enum

	Const
	Volatile
	Restrict
	Atomic

	Typedef
	Extern
	Static
	Auto
	Register
	ThreadLocal
	Constexpr
	Inline
	Noreturn
	Interrupt  // marks an interrupt handler on embedded compilers
	Decoration // calling conventions, memory spaces and the like: a single word without meaning here

	Attribute // takes a parenthesised operand, as do the next two
	Alignas
	Asm

	If
	Else
	Switch
	Case
	Default
	While
	Do
	For
	Goto
	Continue
	Break
	Return
	LocalLabel

	Sizeof
	Alignof
	Generic
	StaticAssert
	Real
	Imag
)

var keywordSpellings = map[Keyword]string{
	Void: "void", CharType: "char", Short: "short", Int: "int", Long: "long", Float: "float", Double: "double",
	Signed: "signed __signed __signed__", Unsigned: "unsigned", Bool: "_Bool",
	Complex:  "_Complex __complex __complex__ _Imaginary",
	SizedInt: "__int8 __int16 __int32 __int64 __int128 __int128_t __uint128_t",
	SizedFloat: "_Float16 _Float32 _Float64 _Float128 _Float32x _Float64x _Float128x __float80 __float128 __fp16 " +
		"__bf16 __ibm128 _Decimal32 _Decimal64 _Decimal128",
	VaList: "__builtin_va_list __builtin_ms_va_list __builtin_sysv_va_list", AutoType: "__auto_type", BitInt: "_BitInt",
	Typeof: "typeof __typeof __typeof__", TypeofUnqual: "typeof_unqual __typeof_unqual __typeof_unqual__",
	Struct: "struct", Union: "union", Enum: "enum",

	Const: "const __const __const__", Volatile: "volatile __volatile __volatile__",
	Restrict: "restrict __restrict __restrict__", Atomic: "_Atomic",

	Typedef: "typedef", Extern: "extern", Static: "static", Auto: "auto", Register: "register",
	ThreadLocal: "_Thread_local thread_local __thread", Constexpr: "constexpr",
	Inline: "inline __inline __inline__ __forceinline", Noreturn: "_Noreturn",
	Interrupt: "__interrupt __irq __fiq @interrupt",
	Decoration: "__extension__ __cdecl _cdecl __stdcall _stdcall __fastcall __thiscall __vectorcall __pascal " +
		"__far _far __near _near __huge __tiny __ptr32 __ptr64 __w64 __unaligned __sptr __uptr __seg_fs __seg_gs " +
		"__code __data __idata __xdata __pdata __flash __eeprom __memx __no_init __ramfunc __root __reentrant " +
		"_Nullable _Nonnull _Null_unspecified " +
		"@far @near @tiny @dir @eeprom @port @gpage @packed @inline @builtin @fast @stack @nostack @svlreg @nosvf @svpage " +
		"@noprd @regsafe @vector",

	Attribute: "__attribute__ __attribute __declspec _declspec __pragma", Alignas: "_Alignas alignas",
	Asm: "asm __asm __asm__ _asm",

	If: "if", Else: "else", Switch: "switch", Case: "case", Default: "default", While: "while", Do: "do", For: "for",
	Goto: "goto", Continue: "continue", Break: "break", Return: "return", LocalLabel: "__label__",

	Sizeof: "sizeof", Alignof: "_Alignof alignof __alignof __alignof__", Generic: "_Generic",
	StaticAssert: "_Static_assert static_assert", Real: "__real__ __real", Imag: "__imag__ __imag",
}

// keywords is indexed by name. It is short, since these names are interned before any file is read.
var keywords = func() (table []Keyword) {
	for keyword, words := range keywordSpellings {
		for word := range strings.FieldsSeq(words) {
			name := int(source.Intern(word))
			table = append(table, make([]Keyword, max(0, name+1-len(table)))...)
			table[name] = keyword
		}
	}
	return table
}()

// KeywordOf returns the keyword that a name spells, or NoKeyword.
func KeywordOf(name source.Name) Keyword {
	if int(name) < len(keywords) {
		return keywords[name]
	}
	return NoKeyword
}

// IsKeyword reports whether a text spells a keyword.
func IsKeyword(text string) bool { return KeywordOf(source.Intern(text)) != NoKeyword }

// Keyword returns the keyword that the token spells, or NoKeyword.
func (t Token) Keyword() Keyword { return KeywordOf(t.Text) }

// IsName reports whether the token is an identifier and no keyword.
func (t Token) IsName() bool { return t.Kind == Identifier && t.Keyword() == NoKeyword }

// IsTypeSpecifier reports whether k is, or begins, a type specifier.
func (k Keyword) IsTypeSpecifier() bool { return k >= Void && k <= Enum }

// IsTag reports whether k is struct, union or enum.
func (k Keyword) IsTag() bool { return k >= Struct && k <= Enum }

// IsQualifier reports whether k is a type qualifier.
func (k Keyword) IsQualifier() bool { return k >= Const && k <= Atomic }

// IsSpecifier reports whether k is a declaration specifier of any sort that is written as a word.
func (k Keyword) IsSpecifier() bool { return k >= Void && k <= Decoration }

// IsAnnotation reports whether k, with the parentheses after it, can be passed over in a declaration.
func (k Keyword) IsAnnotation() bool { return k >= Attribute && k <= Asm }

// IsStatement reports whether k begins or continues a statement.
func (k Keyword) IsStatement() bool { return k >= If && k <= LocalLabel }
