package syntax

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/testenv"
)

// realFiles returns the C files to compare with clang: those that the pattern in SEQPOINT_CLANG_FILES matches, or
// else stb_image.h and some corner cases.
func realFiles(t testing.TB) []string {
	pattern := os.Getenv("SEQPOINT_CLANG_FILES")
	if pattern == "" {
		testenv.File(t, "/usr/include/stb/stb_image.h", "libstb-dev")
		pattern = "testdata/*.c"
	}
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	return paths
}

// clang is a way to run clang.
type clang struct {
	dir   string
	flags []string
}

var plainClang = clang{flags: strings.Fields(os.Getenv("SEQPOINT_CLANG_FLAGS"))}

// run hands clang's output to read as it comes, since the dump of a file of Linux takes gigabytes.
func (c clang) run(t testing.TB, input []byte, read func(io.Reader) error, args ...string) {
	command := exec.Command(testenv.Tool(t, "clang-22"), slices.Concat(c.flags, []string{"-w"}, args)...)
	var complaints bytes.Buffer
	command.Dir, command.Stdin, command.Stderr = c.dir, bytes.NewReader(input), &complaints
	output, err := command.StdoutPipe()
	if err = errors.Join(err, command.Start()); err != nil {
		t.Fatal(err)
	}
	readErr := read(output)
	_, err = io.Copy(io.Discard, output)
	if err = errors.Join(readErr, err, command.Wait()); err != nil {
		t.Fatalf("%v\n%.2000s", err, &complaints)
	}
}

var directive = regexp.MustCompile(`(?m)^\s*#.*`)

// preprocess returns a file as clang expands it, so that clang and we parse the very same text.
func (c clang) preprocess(t testing.TB, path string) (text []byte) {
	c.run(t, nil, func(output io.Reader) (err error) {
		text, err = io.ReadAll(output)
		return err
	}, "-E", "-P", "-x", "c", path)
	return directive.ReplaceAll(text, nil)
}

// parseFile parses the items of a text in order, each in the scope that those before it leave.
func parseFile(text []byte) (trees []*Tree, scope FileScope) {
	var cutter item.Cutter
	for _, tok := range lex(string(text)) {
		cutter.Push(tok)
	}
	cutter.Flush()
	meanings := map[source.Name]Meaning{}
	scope = func(name source.Name) Meaning { return meanings[name] }
	for _, it := range cutter.Take() {
		tree := Parse(it.Tokens, scope)
		trees = append(trees, tree)
		for _, declaration := range tree.Children(tree.Root) {
			declareNames(tree, declaration, meanings)
		}
	}
	return trees, scope
}

func declareNames(tree *Tree, declaration ID, meanings map[source.Name]Meaning) {
	meaning := Value
	for _, specifier := range tree.Children(tree.Child(declaration, 0)) {
		if tree.Name(specifier).String() == "typedef" {
			meaning = Type
		}
	}
	for _, child := range tree.Children(declaration) {
		if tree.Kind(child) == Declarator {
			meanings[tree.Name(child)] = meaning
		}
	}
}

// extent is a node by its kind and the offsets of its first and last tokens. Nodes nest as their extents do, so
// two trees with the same extents are the same tree.
type extent struct {
	kind        Kind
	first, last int32
}

var clangKinds = map[string]Kind{
	"DeclRefExpr": Name, "PredefinedExpr": Name, "IntegerLiteral": Number, "FloatingLiteral": Number,
	"CharacterLiteral": Char, "ParenExpr": Paren, "UnaryOperator": Unary, "BinaryOperator": Binary,
	"CompoundAssignOperator": Assign, "ConditionalOperator": Conditional, "BinaryConditionalOperator": Conditional,
	"CStyleCastExpr": Cast, "CompoundLiteralExpr": CompoundLiteral, "CallExpr": Call, "ArraySubscriptExpr": Index,
	"MemberExpr": Member, "UnaryExprOrTypeTraitExpr": Sizeof, "OffsetOfExpr": Offsetof, "StmtExpr": StmtExpr,
	"GenericSelectionExpr": Generic, "AddrLabelExpr": LabelAddress, "CompoundStmt": Block,
	"VAArgExpr": Call, "ChooseExpr": Call, "TypeTraitExpr": Call, "AtomicExpr": Call,
}

type clangNode struct {
	Kind, Opcode, Name string
	IsPostfix          bool
	Range              struct{ Begin, End struct{ Offset int32 } }
	Inner              []clangNode
	Filler             []clangNode `json:"array_filler"`
}

func (n *clangNode) kind() Kind {
	switch {
	case n.Opcode == "__extension__", n.Kind == "MemberExpr" && n.Name == "": // the latter is an anonymous struct
		return Absent
	case n.IsPostfix:
		return Postfix
	case n.Opcode == "=":
		return Assign
	case n.Opcode == "__real", n.Opcode == "__imag":
		return ComplexPart
	case n.Kind == "UnaryExprOrTypeTraitExpr" && n.Name != "sizeof":
		return Alignof
	}
	return clangKinds[n.Kind]
}

func (n *clangNode) collect(into map[extent]bool) {
	if strings.HasSuffix(n.Kind, "Attr") {
		return // we keep the arguments of only a few
	}
	if kind := n.kind(); kind != Absent && n.Range.End.Offset != 0 {
		into[extent{kind, n.Range.Begin.Offset, n.Range.End.Offset}] = true
	}
	for _, children := range [][]clangNode{n.Inner, n.Filler} {
		for i := range children {
			children[i].collect(into)
		}
	}
}

func (c clang) extents(t *testing.T, text []byte) map[extent]bool {
	extents := map[extent]bool{}
	c.run(t, text, func(output io.Reader) error {
		dump := json.NewDecoder(output)
		for { // up to the list of declarations
			next, err := dump.Token()
			if err != nil {
				return err
			}
			if next == json.Delim('[') {
				break
			}
		}
		for dump.More() {
			var declaration clangNode
			if err := dump.Decode(&declaration); err != nil {
				return err
			}
			declaration.collect(extents)
		}
		return nil
	}, "-fsyntax-only", "-Xclang", "-ast-dump=json", "-x", "cpp-output", "-")
	return extents
}

// comparison holds our trees against clang's.
type comparison struct {
	t      *testing.T
	theirs map[extent]bool // true until it is found among ours
	equal  int
}

// walk finds a node and those under it among clang's. Those that clang's dump leaves out are optional.
func (c *comparison) walk(tree *Tree, id ID, optional bool) {
	node := tree.Node(id)
	if node.Kind.IsExpression() && node.Kind != String || node.Kind == Block {
		first := node.Span.Start
		for tree.Tokens[max(first-1, 0)].Text == extensionName && first > 0 && !c.has(tree, node, first) {
			first--
		}
		if !c.has(tree, node, first) && !optional && !isLeftOutByClang(tree, id) {
			c.t.Errorf("only we have %.300s", format(tree, id))
		}
	}
	switch node.Kind {
	case Specifiers, Array, Attribute, IndexDesignator, Parameters:
		optional = true
	case AsmOutput, AsmInput:
		id = tree.Child(id, 0) // to clang the parentheses are no expression
	}
	for _, child := range tree.Children(id) {
		c.walk(tree, child, optional)
	}
}

func (c *comparison) has(tree *Tree, node *Node, first int32) bool {
	e := extent{node.Kind, tree.Tokens[first].Start, tree.Tokens[node.Span.End-1].Start}
	fresh, found := c.theirs[e]
	if fresh {
		c.theirs[e] = false
		c.equal++
	}
	return found
}

var builtinOperator = regexp.MustCompile(`^__(builtin|atomic|c11_atomic)_|^__label__$`)

// isLeftOutByClang recognizes what is a keyword to clang and a name, or an empty block, to us.
func isLeftOutByClang(tree *Tree, id ID) bool {
	return builtinOperator.MatchString(tree.Name(id).String())
}

// compare fails on any difference in a file, and returns how many of clang's nodes we have, and how many there are.
func (c clang) compare(t *testing.T, path string) (equal, all int) {
	text := c.preprocess(t, path)
	both := comparison{t: t, theirs: c.extents(t, text)}
	trees, _ := parseFile(text)
	for _, tree := range trees {
		checkInvariants(t, tree)
		for _, problem := range tree.Notices {
			t.Errorf("%s: %.300s", problem.Message, spanText(tree, problem.At))
		}
		both.walk(tree, tree.Root, false)
	}
	for e, missed := range both.theirs {
		if missed {
			t.Errorf("only clang has kind %d for %.300s", e.kind, text[e.first:max(e.first, e.last)+1])
		}
	}
	return both.equal, len(both.theirs)
}

func TestTreesEqualClangs(t *testing.T) {
	for _, path := range realFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			equal, all := plainClang.compare(t, path)
			t.Logf("%d of clang's %d nodes are equal", equal, all)
		})
	}
}
