package suppress

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/source"
)

func TestWhatSilencesTheLastLine(t *testing.T) {
	for text, want := range map[string]bool{
		"x; // seqpoint: ignore[unsequenced]":                          true,
		"x; /* seqpoint: ignore[call-order, unsequenced] checked */":   true,
		"/* seqpoint:ignore */ x;":                                     true,
		"  // seqpoint: ignore[unsequenced] the reason\nx;":            true,
		"/* why\n * seqpoint: ignore[unsequenced] */\nx;":              true,
		"x = 1'000 + '\"'; // seqpoint: ignore":                        true,
		"x; // seqpoint: ignore[call-order]":                           false,
		"x; // seqpoint: ignore[]":                                     false,
		"x; // seqpoint: ignore[call-order":                            false,
		"x; // seqpoint: ignored":                                      false,
		"y; // seqpoint: ignore[unsequenced]\nx;":                      false,
		"// seqpoint: ignore[unsequenced]\n\nx;":                       false,
		`puts("// seqpoint: ignore[unsequenced]"); /* no directive */`: false,
	} {
		comments := For(source.NewText(text), strings.Count(text, "\n")+1)
		if got := slices.ContainsFunc(comments, func(c Comment) bool { return c.Covers("unsequenced") }); got != want {
			t.Errorf("%q: silenced is %v, want %v", text, got, want)
		}
	}
}

func TestUnknownCodeIsAnError(t *testing.T) {
	err := For(source.NewText("x; // seqpoint: ignore[unsequensed]"), 1)[0].Check()
	if err == nil || !strings.Contains(err.Error(), "call-order") {
		t.Errorf("got %v, want an error that lists the codes", err)
	}
}

func TestWhereABareListEndsAndTheReasonStarts(t *testing.T) {
	for words, want := range map[string][]string{
		"volatile-ok, call_once guards this": nil,
		"signal-owner holds the lock":        nil,
		"(call-ordering is fine)":            nil,
		"unsequenced_ok":                     nil,
		"call-order, call_once guards this":  {"call-order"},
		"unsequenced call-order volatile-ok": {"unsequenced", "call-order"},
		"call_order":                         {"call_order"},
		"unsequenced, call-odrer":            {"unsequenced", "call-odrer"},
		"initialiser-order":                  {"initialiser-order"},
	} {
		text := "x; // seqpoint: ignore " + words
		c := For(source.NewText(text), 1)[0]
		if !slices.Equal(c.Codes, want) || want != nil && !strings.HasSuffix(text[:c.ListEnd], want[len(want)-1]) {
			t.Errorf("%q: got %q up to %d, want %q", words, c.Codes, c.ListEnd, want)
		}
	}
}
