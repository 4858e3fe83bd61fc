package derive_test

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/derive"
)

// paths returns the calls on each path from a block to a return that enters no block more than twice. A question
// mark stands for skipped code, and an equals sign for a returned value.
func paths(body *derive.Body, at int32, sofar string, visits map[int32]int) (all []string) {
	if visits[at]++; visits[at] <= 2 {
		block := body.Functions[0].Blocks[at]
		if block.Skipped {
			sofar += "?"
		}
		for _, index := range block.Exprs {
			if e := body.Exprs[index]; e.Nodes[e.Root()].Op == order.OpCall {
				sofar += e.Nodes[e.Root()].Text.String()
			}
		}
		switch block.End {
		case derive.Return:
			all = []string{sofar}
		case derive.ReturnValue:
			all = []string{sofar + "="}
		}
		for _, next := range block.Next {
			all = append(all, paths(body, next, sofar, visits)...)
		}
	}
	visits[at]--
	return all
}

func TestFlow(t *testing.T) {
	for statements, want := range map[string]string{
		"if (a()) b(); else c(); d();":                                            "abd acd",
		"if (a()) return b(); c();":                                               "ab= ac",
		"if (0) a(); if (!\"set\") b(); c();":                                     "c",
		"while (a()) b(); c();":                                                   "abac ac",
		"do a(); while (0); b();":                                                 "ab",
		"do { if (a()) continue; b(); } while (c());":                             "abc abcabc abcac ac acabc acac",
		"for (a(); b(); c()) { if (d()) break; } e();":                            "abdcbde abdcbe abde abe",
		"for (;;) a();":                                                           "",
		"switch (a()) { case 1: b(); case 2 ... 3: c(); break; } d();":            "abcd acd ad",
		"switch (a()) { default: b(); break; case 1: c(); }":                      "ab ac",
		"switch (sizeof(int)) { case 1: a(); case 4: b(); break; default: c(); }": "b",
		"goto out; a(); out: b();":                                                "b",
		"a(); goto not_typed_yet; b();":                                           "a",
		"goto *a(); x: b(); return; y: c();":                                      "ab ac",
		`asm goto("" :::: x); a(); x: b();`:                                       "ab b",
		"a(({ if (b()) return; c(); }));":                                         "b bca",
		"a(n && ({ b(); }), sizeof(({ c(); })));":                                 "a ba",
		"({ goto x; a(); x:; }); goto x; b(); x: c();":                            "c",
		"{ __label__ x; goto x; a(); x:; } goto x; b(); x: c();":                  "c",
		"a(); 1 +; b();":                                                          "a?b",
	} {
		got := paths(last(t, "int f(int n) { "+statements+" }", nil), 0, "", map[int32]int{})
		slices.Sort(got)
		if got := strings.Join(slices.Compact(got), " "); got != want {
			t.Errorf("%s\n got %s\nwant %s", statements, got, want)
		}
	}
}
