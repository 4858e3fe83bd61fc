package analysis

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/run/example"
	"seqpoint/analysis/internal/source"
)

// This file turns an outcome of an example into C. It goes by the text of the example and the tokens of the expression, and
// shares nothing with the interpreter: each event becomes a statement, and the compiler says what that does.

// harness comes before the source. Freed memory is made inaccessible, and realloc always moves.
const harness = `#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
enum { BLOCK_ = 1 << 16 };
static int which_, expected_fault_;
static char printed_[256];
static void *own_(void) { return (char *)mmap(0, 2 * BLOCK_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) + BLOCK_; }
static void free_(void *p) { if (p) mprotect(p, BLOCK_, PROT_NONE); }
static void *realloc_(void *p, size_t n) { void *q = own_(); if (p) memcpy(q, p, n); free_(p); return q; }
static void fault_(int s, siginfo_t *i, void *c) { _exit(expected_fault_ != ((size_t)i->si_addr < 4096 ? 'n' : 'f')); }
static void input_(const unsigned char *bytes, size_t n) { stdin = fmemopen((void *)bytes, n, "r"); }
#define free free_
#define realloc realloc_
#define malloc(n) own_()
#define calloc(n, m) own_()
#define OWN_(p) if (__builtin_types_compatible_p(__typeof__(p), __typeof__(&*(p))) && !*(void **)&(p)) *(void **)&(p) = own_();
#define CHECK_(c) if (!(c)) { fputs("not so: " #c "\n", stderr); _exit(1); }
`

// harnessMain takes the number of a variant.
const harnessMain = `
int main(int argc, char **argv) {
    static void (*const cases[])() = {%s};
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = fault_, .sa_flags = SA_SIGINFO}, 0);
    stdout = fmemopen(printed_, sizeof printed_, "w");
    setbuf(stdout, 0);
    which_ = atoi(argv[1]);
    cases[which_](0L, 0L, 0L);
    return 2;
}
`

// variant is the C for one outcome. It stands before the statement, and ends the program with 0 if the outcome is true.
type variant struct {
	strings.Builder
	x       *report.Expression
	line    string
	scope   source.Span
	outcome example.Outcome
	// texts has what stands for each node whose event has happened.
	texts   map[order.NodeID]string
	pending string // the statement that completes a late write
	targets []string
}

func (v *variant) emit(format string, arguments ...any) { fmt.Fprintf(v, format+" ", arguments...) }

// text spells some tokens, with the results of the events that have happened in the place of their subexpressions.
func (v *variant) text(span source.Span) string {
	var words []string
	for at := span.Start; at < span.End; {
		word, end := v.x.Tokens()[at].Text.String(), at+1
		for n, node := range v.x.Nodes { // an outer node comes later
			if result, ok := v.texts[order.NodeID(n)]; ok && node.Start == at && node.End <= span.End {
				word, end = result, node.End
			}
		}
		words, at = append(words, word), end
	}
	return strings.Join(words, " ")
}

var followed = regexp.MustCompile(`->|\[`)

// own points each null pointer that a name follows to an object of its own.
func (v *variant) own(name string) {
	name = strings.TrimLeft(name, "&")
	for _, at := range followed.FindAllStringIndex(name, -1) {
		v.emit("OWN_(%s)", strings.TrimPrefix(name[:at[0]], "*"))
	}
	if pointer, ok := strings.CutPrefix(name, "*"); ok {
		v.emit("OWN_(%s)", pointer)
	}
}

// listItem matches an item of a list in braces, or of arguments.
var listItem = regexp.MustCompile(`(?:'(?:\\.|[^'])*'|"(?:\\.|[^"])*"|\{[^}]*\}|[^,])+`)

// scalars takes a binding apart into those of scalars and strings.
func scalars(b example.Binding) (all []example.Binding) {
	list, isPointer := strings.CutPrefix(b.Value, "&{")
	if isPointer {
		b.Name = "(*" + b.Name + ")"
	} else if list = strings.TrimPrefix(b.Value, "{"); list == b.Value {
		return []example.Binding{b}
	}
	index := 0
	for _, item := range listItem.FindAllString(strings.TrimSuffix(list, "}"), -1) {
		designator, value, ok := strings.Cut(strings.TrimSpace(item), " = ")
		if !ok {
			designator, value = fmt.Sprintf("[%d]", index), designator
		}
		index, _ = strconv.Atoi(strings.Trim(designator, "[]"))
		index, all = index+1, append(all, example.Binding{Name: b.Name + designator, Value: value})
	}
	return all
}

func (v *variant) set(given []example.Binding) {
	for _, b := range given {
		switch {
		case b.Name == "the input of getchar":
			v.emit("static const unsigned char bytes_[] = %s; input_(bytes_, sizeof bytes_);", b.Value)
		case strings.Contains(b.Name, "'s ") && b.Value == "0": // another function's static local, as it starts
		case strings.HasPrefix(b.Value, `"`):
			v.own(b.Name + "[0]")
			v.emit("strcpy((char *)%s, %s);", b.Name, b.Value)
		default:
			for _, one := range scalars(b) {
				v.own(one.Name)
				v.own(one.Value)
				v.emit("{ __typeof__((0, %[1]s) + 0) value_ = %[2]s; %[3]s = value_; }", one.Name, one.Value, writable(one.Name))
			}
		}
	}
	if _, names, ok := strings.Cut(v.line, "// own: "); ok {
		for name := range strings.FieldsSeq(names) {
			v.own(name + "[0]")
		}
	}
}

// writable drops the const of an element. A member, which may be a bit-field, has none in these tests.
func writable(name string) string {
	if strings.HasSuffix(name, "]") || strings.HasPrefix(name, "*") {
		return fmt.Sprintf("*(__typeof__((0, %[1]s)) *)&%[1]s", name)
	}
	return name
}

func (v *variant) check(b example.Binding) {
	for _, one := range scalars(b) {
		switch {
		case strings.Contains(one.Name, "'s "):
		case strings.HasPrefix(one.Value, `"`):
			v.emit("CHECK_(strcmp(%s, %s) == 0)", one.Name, one.Value)
		default:
			v.emit("CHECK_(%s == %s)", one.Name, one.Value)
		}
	}
}

func (v *variant) complete() {
	v.emit("%s", v.pending)
	v.pending = ""
}

// perform emits one event, and returns the name of its result.
func (v *variant) perform(n order.NodeID) (result string) {
	node, result := v.x.Nodes[n], fmt.Sprintf("value%d_", n)
	operands := v.x.Operands(n)
	switch {
	case node.Op.Sequences():
		v.complete()
		return ""
	case node.Op == order.OpCall:
		v.complete()
		v.emit("__auto_type %s = %s;", result, v.text(node.Span))
	case node.Implied:
		v.emit("__auto_type at%d_ = &(%s); __auto_type %s = *at%[1]d_;", node.Parent, v.text(node.Span), result)
		return result
	case node.Op == order.OpRead:
		v.emit("__auto_type %s = (%s);", result, v.text(node.Span))
	default:
		return v.store(n, operands)
	}
	v.texts[n] = result
	return result
}

func (v *variant) store(n order.NodeID, operands []order.NodeID) string {
	node, result, old := v.x.Nodes[n], fmt.Sprintf("value%d_", n), fmt.Sprintf("value%d_", operands[0])
	operator, right := node.Text.String(), v.text(source.Span{Start: node.At + 1, End: node.End})
	switch node.Op {
	case order.OpAssign:
		v.emit("__auto_type at%d_ = &(%s);", n, v.text(source.Span{Start: node.Start, End: node.At}))
	case order.OpCompound:
		right = fmt.Sprintf("%s %s (%s)", old, strings.TrimSuffix(operator, "="), right)
	default:
		right = fmt.Sprintf("%s %c 1", old, operator[0])
	}
	v.emit("__typeof__(*at%d_) %s = %s;", n, result, right)
	if c := v.outcome.Clauses[0]; c.Kind == example.StoresInFreed && n == v.x.Root() {
		v.emit("CHECK_(%s == %s) expected_fault_ = 'f';", result, c.Value)
	}
	if write := fmt.Sprintf("*at%d_ = %s;", n, result); n == v.outcome.Late {
		v.pending = write
	} else {
		v.emit("%s", write)
	}
	v.texts[n], v.targets = result, append(v.targets, fmt.Sprintf("(void *)at%d_ == &%%[1]s && %s == %%[2]s", n, result))
	if node.Op == order.OpIncrement && node.At > node.Start {
		v.texts[n] = old
	}
	return result
}

// skippedCall returns the call of which an outcome tells only the arguments, or NoNode.
func (v *variant) skippedCall() order.NodeID {
	return order.NodeID(slices.IndexFunc(v.x.Nodes, func(n order.Node) bool {
		return n.Op == order.OpCall && n.Span == v.scope && n.Text.String() != "printf"
	}))
}

// follow emits the events of an ordering, with checks of the values after each.
func (v *variant) follow(ordering order.Ordering) {
	for _, event := range ordering {
		if span := v.x.Nodes[event.Node].Span; span.Start < v.scope.Start || span.End > v.scope.End || event.Node == v.skippedCall() {
			continue
		}
		result := v.perform(event.Node)
		for _, step := range v.outcome.Steps {
			if step.Node != event.Node {
				continue
			}
			if _, err := strconv.ParseFloat(step.Result, 64); err == nil {
				v.emit("CHECK_(%s == %s)", result, step.Result)
			}
			for _, b := range step.State {
				if _, err := strconv.ParseFloat(b.Value, 64); err == nil {
					v.check(b)
				}
			}
		}
	}
}

// finish emits what is left of the statement, and checks the clauses.
func (v *variant) finish() {
	root := v.x.Nodes[v.x.Root()]
	whole := v.text(v.scope)
	v.complete()
	switch {
	case root.Op == order.OpInitialize || root.Op == order.OpList:
		v.emit("int %s;", whole)
	case v.skippedCall() == order.NoNode:
		v.emit("__auto_type result_ = (%s);", whole)
	}
	for _, c := range v.outcome.Clauses {
		switch c.Kind {
		case example.Prints:
			v.check(example.Binding{Name: "printed_", Value: c.Value})
		case example.Gives:
			v.check(example.Binding{Name: "result_", Value: c.Value})
		case example.Leaves:
			v.check(c.Binding)
		case example.Stores:
			if v.targets == nil { // the compiler has chosen the order
				v.check(c.Binding)
			} else {
				v.emit("CHECK_("+strings.Join(v.targets, " || ")+")", c.Name, c.Value)
			}
		case example.Calls:
			values := listItem.FindAllString(c.Value, -1)
			for i, argument := range v.x.Operands(v.skippedCall())[1:] {
				if value := strings.TrimSpace(values[min(i, len(values)-1)]); value != "…" {
					v.check(example.Binding{Name: "(" + v.text(v.x.Nodes[argument].Span) + ")", Value: value})
				}
			}
		default:
			v.emit("CHECK_(!%q)", "it has come to its end")
		}
	}
	v.emit("_exit(0);")
}

var oldPointer = regexp.MustCompile(`\bold\(([^)]*)\)`)

// variantOf returns the C for an outcome. Without an ordering, the compiler chooses one.
func variantOf(x *report.Expression, line string, e *example.Example, outcome example.Outcome, ordering order.Ordering) string {
	v := &variant{x: x, line: line, scope: e.Scope, outcome: outcome, texts: map[order.NodeID]string{}}
	v.set(e.Given)
	switch outcome.Clauses[0].Kind {
	case example.FollowsNull:
		v.emit("expected_fault_ = 'n';")
	case example.UsesFreed:
		v.emit("expected_fault_ = 'f';")
	}
	start := v.Len()
	v.follow(ordering)
	v.finish()
	setUp, rest := v.String()[:start], v.String()[start:]
	for i, old := range oldPointer.FindAllStringSubmatch(rest, -1) {
		setUp += fmt.Sprintf("__auto_type old%d_ = %s; ", i, old[1])
		rest = strings.ReplaceAll(rest, old[0], fmt.Sprintf("old%d_", i))
	}
	return setUp + rest
}
