package library

import (
	"slices"
	"strings"
	"testing"
)

func TestDeclarations(t *testing.T) {
	for text, want := range map[string]string{
		"pure":                             "",
		"reads *$1; writes *$2[4], errno;": "*$1, *$2, errno",
		"updates global(count), **$1":      "count, **$1",
		"updates stream(stdin), port(0x3)": "the stream stdin, port 3",
		`reads a if $1 has 'w' or $1 has '+'; writes b unless $2 & 3 != 0`: "a, b",
		"formats $31": "*$31, *$32",
		"rarely writes a if $1 == 0; adds $2 - 1 to b($1) unless $2 < 0 and $2 > -9": "a, b $1",
		"reads if, unless, to, sometimes":                                            "if, unless, to, sometimes",
		"writes *$31...":                                                             "*$31, *$32",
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
	const clauses = "expected reads, writes, updates, appends, draws, frees, reports, adds, formats, scans, collects, " +
		"returns, allocates, protects, keeps, unprotects, calls, noreturn, pure or partial"
	for text, want := range map[string]string{
		"":                        clauses + ", found the end",
		"modifies x":              clauses + `, found "modifies"`,
		"reads $1":                `expected a place: *$1, global(count) or a name for hidden state, found "$1"`,
		"reads *$0":               `expected an argument from $1 to $32, found "$0"`,
		"reads global(x":          `expected ")", found the end`,
		"reads a if $1":           `expected "==", "!=", "<", ">" or "has", found the end`,
		"reads a if $1 has w":     `expected a character in quotes, such as 'w', found "w"`,
		"adds 1 a":                `expected "to", found "a"`,
		"keeps *$1":               "what is protected or kept must be an argument, such as $1",
		"formats 3":               "a format must be an argument, such as $2",
		"rarely pure":             clauses + `, found "pure"`,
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

func FuzzParseDeclaration(f *testing.F) {
	f.Add("reads *$1[$2 * 4], stream(stdin); writes *$2..., global(x); returns &s; calls *$3")
	f.Add("sometimes adds $2 - 1 to s($1) unless $2 < 0 and $3 == -1; formats $2; scans $3; returns &s if $1 > 0")
	f.Add("collects if $1 has 'w' or $2 & 3 != 0; returns unprotected; protects $1; keeps $32; unprotects; partial")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ParseDeclaration("f", text); err != nil && strings.ContainsAny(err.Error(), "\n\x1b") {
			t.Errorf("the error is not one plain line: %q", err)
		}
	})
}
