package ir_test

import (
	"fmt"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/run/ir"
)

// What lowered code does is tested by running it, in package interp.
func TestTheElementsOfAStaticObject(t *testing.T) {
	for code, want := range map[string]string{
		`int a[] = {[2] = 5, [0] = 6, [2] = 7};`:                         "0=6 8=7",
		`char a[4] = {[1 ... 3] = 1, [2] = 0};`:                          "1=1 2=0 3=1",
		`struct { char a : 2, b : 3; } s = {.b = 1, .a = 0};`:            "0=0 0=1",
		`const short a[] = {1, -2, [3] = 3, [100] = 4};`:                 "0:0100feff00000300 200:0400",
		`const struct { char c; void *p; char t[2]; } s = {1, &s, "a"};`: "0:01 8=address 16:6100",
		`union { int whole; char low; } u = {.whole = -1, .low = 1};`:    "0=unknown",
		`struct { int a, b; } s[2] = {[0 ... 1] = {1, 2}};`:              "0=unknown",
		`int a[] = {[0 ... 1000000000] = 1};`:                            "0=unknown",
		`int a[] = {[5 ... 1] = 1};`:                                     "0=unknown",
		`const int a[] = {1, [UNDECLARED] = 2};`:                         "0=unknown",
	} {
		it := typestest.Check(t, code, types.Target{})[0]
		var got []string
		for _, e := range ir.Lower(it.Tree, it.Info).Objects[0].Elements {
			switch {
			case e.Value == nil:
				got = append(got, fmt.Sprintf("%d:%x", e.Offset, e.Text))
			case e.Value.Op == ir.Constant:
				got = append(got, fmt.Sprintf("%d=%d", e.Offset, e.Value.Value))
			case e.Value.Op == ir.Unsupported:
				got = append(got, fmt.Sprintf("%d=unknown", e.Offset))
			default:
				got = append(got, fmt.Sprintf("%d=address", e.Offset))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%.80s\nhas %.200s, want %s", code, strings.Join(got, " "), want)
		}
	}
}
