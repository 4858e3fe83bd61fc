package library

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

func TestTheTableParsesAndNamesEachFunctionOnce(t *testing.T) {
	seen := map[string]bool{}
	for names, text := range records(tableText()) {
		if d, err := parseEffects(text); err != nil || d.Summary.Cut {
			t.Errorf("%v: too many effects, or error %v", names, err)
		}
		for _, name := range names {
			if seen[name] || !identifier.MatchString(name) {
				t.Errorf("%q is listed twice, or is no name", name)
			}
			seen[name] = true
		}
	}
}

func TestEntriesAgreeWithTheirPrototypes(t *testing.T) {
	for names, text := range records(prototypeText) {
		for kind := range strings.FieldsSeq(text) {
			if !slices.Contains([]string{"void", "pointer", "number", "any", "..."}, kind) {
				t.Errorf("%v: %q is no kind of parameter", names, kind)
			}
		}
		p := parsePrototype(text)
		for _, name := range names {
			if parse := entries()[name]; parse == nil {
				t.Errorf("%s has a prototype but no entry", name)
			} else if d := parse(); d.Arity > p.parameters || d.followed&uint32(p.numbers) != 0 {
				t.Errorf("the entry of %s does not suit the parameters %s", name, text)
			}
		}
	}
}

func TestVariantsOfNames(t *testing.T) {
	for variant, plain := range map[string]string{
		"__builtin_memcpy": "memcpy", "__builtin___memcpy_chk": "memcpy", "__isoc99_sscanf": "sscanf",
		"getc_unlocked": "getc", "__read_chk": "read", "lseek64": "lseek", "_read": "read", "printf_P": "printf",
		"__builtin___sprintf_chk": "__sprintf_chk", "__isoc23_strtol": "strtol", "__mingw_vfprintf": "vfprintf",
	} {
		if got := Lookup(source.Intern(variant)); got == nil || got.Summary != Lookup(source.Intern(plain)).Summary {
			t.Errorf("%s is not taken for %s", variant, plain)
		}
	}
	if Lookup(source.Intern("my_read")) != nil {
		t.Error("my_read is taken for a library function")
	}
}

func TestOnlyTheTableMustFitASignature(t *testing.T) {
	takesNumber := order.Signature{Declared: true, Parameters: 1}
	takesPointer := order.Signature{Declared: true, Parameters: 1, Pointers: 1, Mutable: 1}
	for _, name := range []string{"wait", "_wait", "g_free"} {
		if d := Lookup(source.Intern(name)); d.Fits(1, takesNumber) || !d.Fits(1, takesPointer) || !d.Fits(1, order.Signature{}) {
			t.Errorf("%s must fit only a function that may take a pointer", name)
		}
	}
	if d, err := ParseDeclaration("wait", "writes *$1"); err != nil || !d.Fits(1, takesNumber) || d.Fits(0, takesNumber) {
		t.Errorf("the user's declaration must fit any call with enough arguments; error %v", err)
	}
}

func TestConversions(t *testing.T) {
	for _, c := range []struct {
		conversion      func(string, int) byte
		format, letters string
	}{
		{printConversion, `"%-8s %llx%% %p\n"`, "sxp?"},
		{printConversion, `"%*.*s %m %hhn"`, "ddsn?"},
		{printConversion, `"%d %" `, "d?"},
		{printConversion, `"%2$s %1$p"`, "??"},
		{scanConversion, `"%*d %5s %% %lf"`, "sf?"},
		{scanConversion, `"%[]%d] %*[^]%s] %n"`, "[n?"},
	} {
		for n := range len(c.letters) {
			if got := c.conversion(c.format, n); got != c.letters[n] {
				t.Errorf("%s: argument %d has conversion %c, want %c", c.format, n, got, c.letters[n])
			}
		}
	}
}

func TestPartialEntriesAreToldFromCompleteOnes(t *testing.T) {
	for name, want := range map[string]bool{
		"strlen": false, "qsort": false, "pthread_once": false, "__builtin_clz": false,
		"raise": true, "readv": true, "lua_call": true, "g_hash_table_lookup": true,
	} {
		if got := Lookup(source.Intern(name)).Partial; got != want {
			t.Errorf("%s: Partial is %t", name, got)
		}
	}
	complete, _ := ParseDeclaration("f", "reads *$1")
	partial, _ := ParseDeclaration("f", "reads *$1; partial")
	if complete.Partial || !partial.Partial || complete.Summary.Hash == partial.Summary.Hash {
		t.Error("the word partial does not set a declaration apart")
	}
}
