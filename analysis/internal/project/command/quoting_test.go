package command

import (
	"slices"
	"testing"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		quoting Quoting
		line    string
		want    []string
	}{
		{posixQuoting, "  a\tb \n c ", []string{"a", "b", "c"}},
		{posixQuoting, `-DS=\"a\ b\" '-DT="x y"' "-DU=\"\n\"" ""`, []string{`-DS="a b"`, `-DT="x y"`, `-DU="\n"`, ""}},
		{posixQuoting, "$(touch x) `y` $HOME; F(x)", []string{"$(touch", "x)", "`y`", "$HOME;", "F(x)"}},
		{posixQuoting, "a\\\nb c\\", []string{"ab", `c\`}},
		{windowsQuoting, `C:\cl /I"C:\my dir\\" /DS=\"it's\"`, []string{`C:\cl`, `/IC:\my dir\`, `/DS="it's"`}},
	} {
		if words, closed := c.quoting.Split(c.line); !closed || !slices.Equal(words, c.want) {
			t.Errorf("%s: got %q, %v", c.line, words, closed)
		}
	}
}
