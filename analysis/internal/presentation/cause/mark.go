package cause

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/suppress"
	"seqpoint/analysis/internal/source"
)

// Mark is a subject that a comment declares any-order.
type Mark struct {
	Subject
	Static bool // the declaration says so
	// Path and Offset are where the directive starts.
	Path   string
	Offset int
}

// Mistake is a comment that marks nothing.
type Mistake = notice.Notice[preprocess.Location]

// comment is a directive in a file.
type comment struct {
	suppress.AnyOrder
	file *preprocess.File
	// beside is the part of a line that has the code of which the comment speaks.
	beside preprocess.Range
	// nearest is the offset of the token there that is nearest to the comment, or -1 until one is found.
	nearest int
	marks   []Mark
}

// Marks returns those of a translation unit, with its headers, and the mistakes among their comments.
func Marks(unit *preprocess.Result) (marks []Mark, mistakes []Mistake) {
	comments := commentsOf(unit)
	if len(comments) == 0 {
		return nil, nil
	}
	for _, placed := range unit.Items(0, unit.Len()) {
		declarations := sync.OnceValue(func() []declaration { return declarationsIn(placed.Tokens) })
		for _, c := range comments[placed.File] {
			if index := c.tokenIn(placed); index >= 0 && !c.Misspelled {
				c.attach(placed, index, declarations())
			}
		}
	}
	for _, all := range comments {
		for _, c := range all {
			marks = append(marks, c.marks...)
			if message := c.mistake(); message != "" {
				at := preprocess.Location{File: c.file, Range: preprocess.Range{Start: c.Start, End: c.End}}
				mistakes = append(mistakes, notice.New(at, notice.Configuration, message))
			}
		}
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Offset-b.Offset) })
	return marks, mistakes
}

func commentsOf(unit *preprocess.Result) map[*preprocess.File][]*comment {
	byFile := map[*preprocess.File][]*comment{}
	for file := range unit.Files {
		for _, found := range suppress.AnyOrders(file.Text) {
			c := &comment{AnyOrder: found, file: file, nearest: -1}
			if found.Next < 0 {
				_, start := file.Text.Line(file.Text.LineOf(found.Start))
				c.beside = preprocess.Range{Start: start, End: found.Start}
			} else {
				line, start := file.Text.Line(file.Text.LineOf(found.Next))
				c.beside = preprocess.Range{Start: found.Next, End: start + len(line)}
			}
			c.markInMacro()
			byFile[file] = append(byFile[file], c)
		}
	}
	return byFile
}

var (
	macroHead = regexp.MustCompile(`^\s*#\s*define\s+(\w+)`)
	declared  = regexp.MustCompile(`(\w+)\s*(?:\[[^\]]*\]\s*)*[=,;]`)
)

// markInMacro goes by the text of a #define, which has no syntax. A name that is no variable of the macro marks nothing.
//
//	#define BEGIN int used = 0; /* seqpoint: any-order */
func (c *comment) markInMacro() {
	text := c.file.Text
	head, _ := text.Line(suppress.FirstSpliced(text, text.LineOf(c.beside.Start)))
	macro, code := macroHead.FindStringSubmatch(head), text.Slice(c.beside.Start, c.beside.End)
	if macro == nil || !strings.Contains(code, ";") {
		return
	}
	for _, name := range declared.FindAllStringSubmatch(code, -1) {
		c.marks = append(c.marks, Mark{Subject{Local, source.Intern(macro[1]), source.Intern(name[1])}, false, c.file.Path, c.Start})
	}
}

// mistake says nothing of a comment in code that is never read, as under #if 0.
func (c *comment) mistake() string {
	switch onDirective := strings.HasPrefix(strings.TrimSpace(c.file.Text.Slice(c.beside.Start, c.beside.End)), "#"); {
	case c.Misspelled:
		return "this comment is misspelled; write " + suppress.AnyOrderDirective
	case len(c.marks) == 0 && (c.nearest >= 0 || onDirective):
		return "any-order belongs on the declaration of a variable, a member or a function; for one expression, write seqpoint: ignore"
	}
	return ""
}

func (c *comment) isBeside(placed preprocess.Placed, index int32) bool {
	at := placed.Locate(placed.Tokens[index])
	return at.File == c.file && c.beside.Start <= at.Start && at.Start < c.beside.End
}

// tokenIn returns the index of the item's token that is nearest to the comment on the line of which that speaks, or -1.
func (c *comment) tokenIn(placed preprocess.Placed) int32 {
	last := int32(len(placed.Tokens) - 1)
	if end := placed.Locate(placed.Tokens[last]); placed.Locate(placed.Tokens[0]).Start >= c.beside.End ||
		end.File == c.file && end.End <= c.beside.Start {
		return -1
	}
	for i := range last + 1 {
		if c.Next < 0 {
			i = last - i
		}
		if c.isBeside(placed, i) {
			return i
		}
	}
	return -1
}

// attach gives the comment the subjects at a token, unless another item on the line is nearer. One piece of text makes
// several items if it is included twice, or has inactive branches.
func (c *comment) attach(placed preprocess.Placed, index int32, declarations []declaration) {
	switch at := placed.Locate(placed.Tokens[index]).Start; {
	case at == c.nearest:
	case c.nearest < 0 || at > c.nearest == (c.Next < 0):
		c.nearest, c.marks = at, nil
	default:
		return
	}
	isNamedBeside := func(one declarator) bool { return c.isBeside(placed, one.name) }
	d := innermost(declarations, func(d declaration) bool {
		return holds(d.head, index) || holds(d.Span, index) && isNamedBeside(d.declarators[0]) // a function on one line
	})
	if d == nil { // struct record { int key; int hint; }; // seqpoint: any-order
		d = innermost(declarations, func(d declaration) bool { return c.Next < 0 && slices.ContainsFunc(d.declarators, isNamedBeside) })
	}
	if d == nil {
		return
	}
	// int a, b /* only b */, c;
	isTouched := func(one declarator) bool { return c.Next < 0 && one.Start <= index && index < min(one.End+1, d.End-1) }
	for _, one := range firstChoice(d.declarators, isTouched, isNamedBeside) {
		if mark := (Mark{one.Subject, d.static, c.file.Path, c.Start}); !slices.Contains(c.marks, mark) {
			c.marks = append(c.marks, mark)
		}
	}
}

// innermost returns the last declaration that passes a test, or nil.
func innermost(all []declaration, test func(declaration) bool) *declaration {
	for i, d := range slices.Backward(all) {
		if test(d) {
			return &all[i]
		}
	}
	return nil
}

// firstChoice returns the declarators that pass the first test that any passes, or else all.
func firstChoice(all []declarator, tests ...func(declarator) bool) []declarator {
	for _, test := range tests {
		if some := slices.DeleteFunc(slices.Clone(all), func(one declarator) bool { return !test(one) }); len(some) > 0 {
			return some
		}
	}
	return all
}
