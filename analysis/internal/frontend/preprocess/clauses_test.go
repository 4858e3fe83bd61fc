package preprocess

import "testing"

func TestConditionsOfBranchesAreCompared(t *testing.T) {
	const excluded, rival, certain = "excluded", "rival", "certain"
	for _, c := range []struct{ user, definition, want string }{
		{"#ifdef A", "#if defined(A)", certain},
		{"#if A", "#ifdef A", certain},
		{"#ifdef A", "#if A", rival},
		{"#ifdef A", "#ifndef A", excluded},
		{"#if A", "#if !defined A", excluded},
		{"#if A", "#if A\n#else", excluded},
		{"#if A > 0", "#if (A != 0)", certain},
		{"#if A == 1", "#if 2 == A", excluded},
		{"#if A == 1", "#if A != 2 && A", certain},
		{"#if A && B", "#if B", certain},
		{"#if B", "#if A && B", rival},
		{"#if B", "#if A || B", certain},
		{"#if A || B", "#if B", rival},
		{"#if B", "#if !(A || B)", excluded},
		{"#if A || B", "#if !A && !B", excluded},
		{"#if A", "#if A\n#elif B", excluded},
		{"#if A", "#if A && ON", certain},
		{"#if A >= 3", "#if A >= 3\n#else", excluded},
		{"#if A >= 3", "#if A >= 4", rival},
		{"#if !A == 5", "#if A == 5", rival},
	} {
		text := "#define ON 1\n" + c.user + "\nint a;\n#endif\n" + c.definition + "\nint b;\n#endif\n"
		result := runText(t, text, nil, Config{Inactive: true})
		got := excluded
		if fit, ok := result.At(0).Condition.Fit(result.At(1).Condition); ok && fit.Certain() {
			got = certain
		} else if ok {
			got = rival
		}
		if got != c.want {
			t.Errorf("under %q, a definition under %q is %s, want %s", c.user, c.definition, got, c.want)
		}
	}
}
