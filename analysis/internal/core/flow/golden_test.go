package flow_test

import (
	"testing"

	"seqpoint/analysis/internal/codec"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link/linktest"
)

func TestGolden(t *testing.T) {
	linktest.Golden(t, func(_ *linktest.Program, _ string, f *flow.Function) string {
		// The index and the cache keep a function only in its encoded form.
		d := &flow.Definition{Function: f}
		d.Pack()
		if decoded := codec.Decode[flow.Definition](codec.Encode(d)).Function; decoded.String() != f.String() {
			t.Errorf("encoding changes\n%s\nto\n%s", f, decoded)
		}
		return f.String()
	})
}

func TestTheHashIgnoresWhatCallersCannotNotice(t *testing.T) {
	hash := func(body string) any {
		p := linktest.New(t, map[string]string{"a.c": "int n, m; int f(int k) { " + body + " }"})
		return p.Functions("a.c")[0].Hash
	}
	original := hash("n += k; return n;")
	for body, same := range map[string]bool{
		"\n\n  n += k;  /* more */ return (n);": true,
		"int unused = 2; n += k; return n;":     true,
		"n -= k; return n;":                     false,
		"m += k; return n;":                     false,
		"n += k; return m;":                     false,
		"if (k) n += k; return n;":              false,
	} {
		if got := hash(body) == original; got != same {
			t.Errorf("%q: equal hashes = %v, want %v", body, got, same)
		}
	}
}
