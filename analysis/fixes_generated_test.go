package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// term is an expression over the prelude's n. Its operands are in the order of the source.
type term struct {
	text     string
	operands []*term
	effect   bool // it is a call or a write
	apply    func(n *int, x, y int) int
}

func randomTerm(random *rand.Rand, depth int) *term {
	if depth == 0 {
		k := random.IntN(9) + 1
		leaves := []*term{
			{text: fmt.Sprint(k), apply: func(*int, int, int) int { return k }},
			{text: "n", apply: func(n *int, _, _ int) int { return *n }},
			{text: "n", apply: func(n *int, _, _ int) int { return *n }},
			{text: "n++", effect: true, apply: func(n *int, _, _ int) int { *n++; return *n - 1 }},
			{text: "--n", effect: true, apply: func(n *int, _, _ int) int { *n--; return *n }},
			{text: fmt.Sprintf("(n += %d)", k), effect: true, apply: func(n *int, _, _ int) int { *n += k; return *n }},
			{text: fmt.Sprintf("tick(%d)", k), effect: true, apply: func(n *int, _, _ int) int { *n = (*n*3 + k) % 101; return *n }},
		}
		return leaves[random.IntN(len(leaves))]
	}
	left, right := randomTerm(random, random.IntN(depth)), randomTerm(random, random.IntN(depth))
	forms := []term{
		{text: "minus(%s, %s)", effect: true, apply: func(_ *int, x, y int) int { return x - y }},
		{text: "BACKWARD(%s, %s)", effect: true, apply: func(_ *int, x, y int) int { return y - x }},
		{text: "ADD(%s, 3 * %s)", apply: func(_ *int, x, y int) int { return x + 3*y }},
		{text: "((int[]){ %s, %s })[1]", apply: func(_ *int, _, y int) int { return y }},
		{text: "(2 * %s - %s)", apply: func(_ *int, x, y int) int { return 2*x - y }},
	}
	t := forms[random.IntN(len(forms))]
	t.text, t.operands = fmt.Sprintf(t.text, left.text, right.text), []*term{left, right}
	return &t
}

// evaluation works a term out in the order that the title of a fix names.
type evaluation struct {
	n            int
	values       map[*term]int
	backward     bool
	effectsFirst bool
}

func (e *evaluation) value(t *term) int {
	if value, done := e.values[t]; done {
		return value
	}
	operands := slices.Clone(t.operands)
	if e.backward {
		slices.Reverse(operands)
	}
	if e.effectsFirst {
		e.effects(operands)
	}
	for _, operand := range operands {
		e.value(operand)
	}
	var x, y int
	if operands != nil {
		x, y = e.values[t.operands[0]], e.values[t.operands[1]]
	}
	e.values[t] = t.apply(&e.n, x, y)
	return e.values[t]
}

func (e *evaluation) effects(terms []*term) {
	for _, t := range terms {
		if t.effect {
			e.value(t)
		} else {
			e.effects(t.operands)
		}
	}
}

// find returns the terms whose text begins with what a title quotes.
func (t *term) find(quoted string) (found []*term) {
	if prefix, cut := strings.CutSuffix(quoted, "…"); cut && strings.HasPrefix(t.text, prefix) ||
		t.text == quoted || t.text == "("+quoted+")" {
		return []*term{t}
	}
	for _, operand := range t.operands {
		found = append(found, operand.find(quoted)...)
	}
	return found
}

var (
	oneTemporary = regexp.MustCompile("^Evaluate `(.*)` first, into a temporary$")
	oneIncrement = regexp.MustCompile("^(In|De)crement `n` (before|after) the statement")
)

// follow returns the term's value and the final n under a title.
func follow(t *testing.T, root *term, title string) (value, n int) {
	e := evaluation{n: 2, values: map[*term]int{}}
	later := 0
	switch one, moved := oneTemporary.FindStringSubmatch(title), oneIncrement.FindStringSubmatch(title); {
	case one != nil:
		e.effectsFirst = true
		e.value(root.find(one[1])[0])
	case moved != nil:
		increment, step := root.find("n++"), 1
		if moved[1] == "De" {
			increment, step = root.find("--n"), -1
		}
		if later = step; moved[2] == "before" {
			e.n, later = e.n+step, 0
		}
		e.values[increment[0]] = e.n
	case strings.Contains(title, "right to left"):
		e.backward = true
	case strings.Contains(title, "the side effects first"):
		e.effectsFirst = true
	case !strings.Contains(title, "left to right"):
		t.Fatalf("the title names no order: %s", title)
	}
	return e.value(root), e.n + later
}

// statements each show the value of an expression, which is then followed by n.
var statements = []string{
	"i = %s;\n",
	"if (top == 0)\n    i = %s;\n",
	"if ((i = %s) == 12345)\n    i = 0;\n",
	"if (top)\n    i = 0;\nelse if ((i = %s) == 12345)\n    i = 0;\n",
	"switch (i = %s) {\ndefault:\n    break;\n}\n",
	"switch (top) {\ncase 0:\n    i = %s;\n}\n",
	"int first = pop(), second = %s;\ni = first - 10 + second;\n",
	"for (i = %s; top < 2; top++)\n    b[top] = 0;\n",
	"i = KEPT(%s);\n",
	"i = SAME(%s);\n",
}

func TestEveryFixGivesTheOrderThatItsTitleNames(t *testing.T) {
	f, random := newFixer(t), rand.New(rand.NewPCG(1, 2))
	var bodies, want []string
	faults, kinds := 0, map[string]int{}
	for round := range 600 {
		root, statement := randomTerm(random, 1+round%3), statements[round%len(statements)]
		body := fmt.Sprintf(statement, root.text) + "show(i, n);\n"
		fixes := f.fixes(beforeBody + body + afterBody)
		offered := 0
		for _, fix := range fixes {
			if fixed := f.applyToBody(body, fix); !fix.Suppresses {
				value, n := follow(t, root, fix.Title)
				bodies, want = append(bodies, "// "+fix.Title+"\n"+fixed), append(want, fmt.Sprintf(" %d %d", value, n))
				kinds[strings.Fields(fix.Title)[1][:1]]++
				offered++
			}
		}
		if len(fixes) > 0 {
			if faults++; offered == 0 {
				t.Errorf("no fix for:\n%s", body)
			}
		}
	}
	if t.Logf("%d faults, %d fixes", faults, len(bodies)); faults < 300 || len(kinds) < 4 {
		t.Fatalf("too few faults or kinds of fix: %v", kinds)
	}
	for i, got := range f.run(bodies)[:len(bodies)] {
		if got != want[i] {
			t.Errorf("got%s, want%s, from:\n%s", got, want[i], bodies[i])
		}
	}
}
