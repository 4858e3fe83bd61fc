package program

import "testing"

func TestRecentDropsTheValueUsedLongestAgo(t *testing.T) {
	r, built := recent[rune, rune]{budget: 2}, ""
	for _, key := range "abacab" {
		r.get(key, func() (rune, int) {
			built += string(key)
			return key, 1
		})
	}
	if built != "abcb" {
		t.Errorf("built %q", built)
	}
}

func TestRecentKeepsNoFailure(t *testing.T) {
	r := recent[int, string]{budget: 2}
	func() {
		defer func() {
			if recover() == nil {
				t.Error("the panic was lost")
			}
		}()
		r.get(1, func() (string, int) { panic("a bug") })
	}()
	r.get(2, func() (string, int) { return "", 0 })
	for key := 1; key <= 2; key++ {
		if got := r.get(key, func() (string, int) { return "made", 1 }); got != "made" {
			t.Errorf("key %d has %q", key, got)
		}
	}
}
