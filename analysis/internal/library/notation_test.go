package library

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/source"
)

func TestDeclarations(t *testing.T) {
	for text, want := range map[string]string{
		"pure":                             "",
		"reads *$1; writes *$2[4], errno;": "*$1, *$2, errno",
		"updates global(count), **$1":      "count, **$1",
		"updates stream(stdin), port(0x3)": "the stream stdin, port 3",
		"writes *$31...":                   "*$31, *$32",
	} {
		d, err := ParseDeclaration("f", text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		var places []string
		for _, e := range d.Summary.Effects {
			places = append(places, e.Place.String())
		}
		if got := strings.Join(slices.Compact(places), ", "); got != want {
			t.Errorf("%s: places %q, want %q", text, got, want)
		}
	}
}

func TestMistakesInDeclarations(t *testing.T) {
	const clauses = "expected reads, writes, updates, appends, draws, frees, reports, returns, allocates, calls, noreturn or pure"
	for text, want := range map[string]string{
		"":                        clauses + ", found the end",
		"modifies x":              clauses + `, found "modifies"`,
		"reads $1":                `expected a place: *$1, global(count) or a name for hidden state, found "$1"`,
		"reads *$0":               `expected an argument from $1 to $32, found "$0"`,
		"reads global(x":          `expected ")", found the end`,
		"reads a b":               `expected ";" or the end, found "b"`,
		"reads state...":          `"..." can only follow a place such as *$2`,
		strings.Repeat("*", 3000): "longer than the limit of 2000 bytes",
	} {
		if _, err := ParseDeclaration("f", text); err == nil || err.Error() != "effects of f: "+want {
			t.Errorf("%.20s: error %v, want %s", text, err, want)
		}
	}
	if _, err := ParseDeclaration("f()", "pure"); err == nil {
		t.Error("f() was taken for a name")
	}
}

func TestLibraryTableParsesAndNamesEachFunctionOnce(t *testing.T) {
	listed := 0
	for line := range strings.Lines(libraryTable) {
		if names, _, _ := strings.Cut(line, ":"); line[0] != '#' {
			listed += len(strings.Fields(names))
		}
	}
	if listed != len(entries()) {
		t.Errorf("%d names are listed, of which %d differ", listed, len(entries()))
	}
	for _, parse := range entries() {
		parse() // panics on a mistake
	}
}

func TestLibraryVariants(t *testing.T) {
	for variant, plain := range map[string]string{
		"__builtin_memcpy": "memcpy", "__builtin___memcpy_chk": "memcpy", "__isoc99_sscanf": "sscanf",
		"getc_unlocked": "getc", "__fgets_unlocked_chk": "fgets", "lseek64": "lseek", "_read": "read",
		"__builtin___sprintf_chk": "__sprintf_chk", "__isoc23_strtol": "strtol",
	} {
		if got := Lookup(source.Intern(variant)); got == nil || got != Lookup(source.Intern(plain)) {
			t.Errorf("%s is not taken for %s", variant, plain)
		}
	}
	if Lookup(source.Intern("my_read")) != nil {
		t.Error("my_read is taken for a library function")
	}
}

func FuzzParseDeclaration(f *testing.F) {
	f.Add("reads *$1[$2 * 4], stream(stdin); writes *$2..., global(x); returns &s; calls *$3")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ParseDeclaration("f", text); err != nil && strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("the error is not one plain line: %q", err)
		}
	})
}
