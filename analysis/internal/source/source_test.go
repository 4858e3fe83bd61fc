package source

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

var terminator = regexp.MustCompile(`\r\n|\r|\n`)

func TestEditedTextEqualsEditedString(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "\n", "\r", "\r\n", "\\", "\\ \n", strings.Repeat("line\n", 1400), strings.Repeat("x\\\r\n", 1800)}
	want, text := "", NewText("")
	for range 600 {
		start := random.IntN(len(want) + 1)
		if random.IntN(2) == 0 {
			_, start = text.Block(start)
			start = max(0, start-random.IntN(3))
		}
		end := min(len(want), start+random.IntN([]int{2, 2, 18000}[random.IntN(3)]))
		with, before, previous := pieces[random.IntN(len(pieces))], want, text
		want, text = want[:start]+with+want[end:], text.Replace(start, end, with)
		if text.String() != want {
			t.Fatal("the text drifted")
		}
		if c := Diff(previous, text); before[:c.Start]+want[c.Start:c.NewEnd]+before[c.OldEnd:] != want {
			t.Fatalf("%+v does not describe the edit", c)
		}
		for i, b := range text.blocks[:len(text.blocks)-1] {
			if !endsLogicalLine(b.text) || strings.HasSuffix(b.text, "\r") && strings.HasPrefix(text.blocks[i+1].text, "\n") {
				t.Fatalf("a block ends with %q", b.text[max(0, len(b.text)-4):])
			}
		}
		lines := terminator.Split(want, -1)
		n := random.IntN(len(lines))
		line, offset := text.Line(n + 1)
		if line != lines[n] || text.Position(offset, Bytes) != (Position{n + 1, 1}) {
			t.Fatalf("line %d is %q at %v, want %q", n+1, line, text.Position(offset, Bytes), lines[n])
		}
	}
}

func TestColumns(t *testing.T) {
	text := NewText("x\r\né😀z\rlast")
	z := strings.Index(text.String(), "z")
	for unit, column := range map[ColumnUnit]int{Characters: 3, UTF16: 4, Bytes: 7} {
		if want := (Position{2, column}); text.Position(z, unit) != want || text.Offset(want, unit) != z {
			t.Errorf("unit %d: z is at %v, want %v", unit, text.Position(z, unit), want)
		}
	}
	for p, want := range map[Position]int{{1, 99}: 1, {2, 3}: 5, {9, 1}: text.Len(), {0, 0}: 0} {
		if got := text.Offset(p, UTF16); got != want {
			t.Errorf("%v is at %d, want %d", p, got, want)
		}
	}
}

func TestDecode(t *testing.T) {
	for saved, want := range map[string]string{
		"\xef\xbb\xbfé":                 "é",
		"\xff\xfea\x00\xe9\x00":         "aé",
		"\xfe\xff\x00a":                 "a",
		"i\x00n\x00t\x00":               "int",
		"\xff\xfe\x00\x00a\x00\x00\x00": "a",
		"// \xe9t\xe9\n":                "// été\n",
		"// caf\xe9s\n":                 "// cafés\n",
		"// it\x92s\n":                  "// it’s\n",
		"é \xe9":                        "é é",
		"// \x95\x5c\nx":                "// 表\nx",
		"\x93\xfa\x96\x7b\x8c\xea":      "日本語",
		"x;\r\n\x1a":                    "x;\r\n",
	} {
		if got, err := Decode([]byte(saved)); got != want || err != nil {
			t.Errorf("Decode(%q) = %q, %v; want %q", saved, got, err, want)
		}
	}
	if _, err := Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x03")); !errors.Is(err, ErrBinary) {
		t.Errorf("a binary file gave %v", err)
	}
}

func TestIntern(t *testing.T) {
	a, b := Intern("alpha"), Intern("beta")
	if a == b || a != Intern(strings.Clone("alpha")) || a.String() != "alpha" || Intern("") != 0 {
		t.Error("names must be equal exactly when their texts are")
	}
}

func TestColumnsOnAVeryLongLine(t *testing.T) {
	const piece = "aé😀"
	text := NewText("x\r\n" + strings.Repeat(piece, 5000) + "\r\ny")
	for n := 0; n <= 5000; n += 125 {
		if got, want := text.Position(3+n*len(piece), UTF16), (Position{2, 4*n + 1}); got != want {
			t.Fatalf("piece %d is at %v, want %v", n, got, want)
		}
	}
	if got := text.Position(text.Len(), UTF16); got != (Position{3, 2}) {
		t.Errorf("the end is at %v", got)
	}
}
