package preprocess

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/source"
)

var lines = []string{
	"#define A 1\n", "#define A B + __LINE__\n", "#define B F(A)\n", "#define F(x) (x, A)\n", "#undef A\n",
	"#undef F\n",
	"#define F(x, ...) x ## __VA_OPT__(_) #__VA_ARGS__\n", "#define END ; }\n", "int a = A;\n", "int b = B; int c;\n",
	"int f(void) {\n  return F(a) + B;\n}\n", "int XCAT(v, __LINE__), XCAT(w, __COUNTER__);\n", "\n", "/* note */\n",
	"void g(void) {\n#ifdef A\n  a++;\n#elif B\n#define B 3\n  F(b);\n#else\n  c++;\n#endif\n}\n",
	"#ifdef A\nint d;\n#define B 7\n#else\nint e(void) { return B; }\n#endif\n", "int h(void) { a END\n",
	"#include \"guarded.h\"\n", "#include <once.h>\n", "enum {\n#include \"list.def\"\n};\n", "#include <missing.h>\n",
	"#pragma push_macro(\"A\")\n", "#pragma pop_macro(\"A\")\n", "#pragma STDC FENV_ACCESS ON\n",
	"#if __has_include(<extra.h>)\nint extra;\n#endif\n", "char s[] = {\n#embed \"list.def\" limit(2)\n};\n",
}

var fragments = []string{
	"{", "}", "(", ")", ";", "\n", "\r", "\r\n", " ", "/*", "*/", "//", "\\\n", "\\", "\"", "'", "#", "A", "F", "F(",
	"x",
	"\n#if 0\n", "\n#if A\n", "\n#ifndef B\n", "\n#else\n", "\n#endif\n", "\n}\n", "\n#line 9\n", "??/", "_Pragma(",
	`R"(`, `)"`, "\n#pragma asm\n", "\n#pragma endasm\n",
	"\n#if __LINE__ % 2\n", "\n#if __COUNTER__ > 1\n", "/*" + strings.Repeat("filler\n", 700) + "*/",
}

func sampleHeaders() memory {
	return memory{
		"/src/guarded.h": "#ifndef G\n#define G A\nint guarded = G;\n#include <once.h>\n#endif\n",
		"/inc/once.h":    "#pragma once\n#ifdef B\n#undef A\n#endif\ntypedef int once;\n",
		"/src/list.def":  "F(one),\n#define LISTED\ntwo\n",
	}
}

func sampleConfig() *Config {
	return &Config{CommandLine: operators, System: []string{"/inc"}, Inactive: true}
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func randomEdit(random *rand.Rand, text *source.Text) *source.Text {
	at := random.IntN(text.Len() + 1)
	_, lineStart := text.Line(text.Position(at, source.Bytes).Line)
	switch random.IntN(5) {
	case 0:
		return text.Replace(lineStart, lineStart, pick(random, lines))
	case 1:
		return text.Replace(at, min(text.Len(), at+random.IntN(12)), "")
	case 2:
		return text.Replace(at, at, pick(random, fragments))
	case 3:
		return text.Replace(lineStart, lineStart, pick(random, fragments))
	default:
		return text.Replace(at, min(text.Len(), at+random.IntN(2)), pick(random, []string{"1", " ", "A"}))
	}
}

func itemsOf(r *Result) (items []*item.Item) {
	for _, p := range r.Items(0, r.Len()) {
		items = append(items, p.Item)
	}
	return items
}

// checkAgainstFresh compares a result with a run from nothing, and its splice with the result before it.
func checkAgainstFresh(t *testing.T, headers memory, previous, result *Result) {
	t.Helper()
	text := result.Main.Text.String()
	if got, want := describe(result), describe(runText(t, text, headers, *result.config)); got != want {
		t.Fatalf("from %q\nto %q\ngot\n%s\nwant\n%s", previous.Main.Text, text, got, want)
	}
	before, after, s := itemsOf(previous), itemsOf(result), result.Splice
	if !slices.Equal(slices.Replace(before, s.Start, s.OldEnd, after[s.Start:s.NewEnd]...), after) {
		t.Fatalf("from %q\nto %q\nthe splice %v is wrong", previous.Main.Text, text, s)
	}
}

func TestEditsGiveWhatAFreshRunGives(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		headers, config, text := sampleHeaders(), sampleConfig(), ""
		config.Exact, config.Trigraphs = seed%8 == 1, seed%4 == 2
		for range pick(random, []int{0, 5, 10, 15, 20, 25, 30, 200}) {
			text += pick(random, lines)
		}
		p := New(headers)
		result := mustRun(t, p, source.NewText(text), config, nil)
		previous := result
		for range 30 {
			next := randomEdit(random, result.Main.Text)
			switch random.IntN(10) {
			case 0:
				path := pick(random, []string{"/src/guarded.h", "/inc/once.h", "/src/list.def", "/inc/extra.h"})
				headers[path] = randomEdit(random, source.NewText(headers[path])).String()
				p.Forget(path)
			case 1, 2, 3:
				next = previous.Main.Text
			}
			previous, result = result, mustRun(t, p, next, config, result)
			checkAgainstFresh(t, headers, previous, result)
		}
	}
}

func FuzzEdit(f *testing.F) {
	for i, line := range lines {
		f.Add(strings.Join(lines[i:], ""), uint16(7*i), uint8(i), line+fragments[i])
	}
	f.Add("#define A /*\n", uint16(13), uint8(0), "*/")
	f.Add("#define A \\\n", uint16(12), uint8(0), "a")
	f.Fuzz(func(t *testing.T, text string, at uint16, removed uint8, inserted string) {
		headers, config := sampleHeaders(), sampleConfig()
		config.Trigraphs = removed%2 == 1
		p := New(headers)
		previous := mustRun(t, p, source.NewText(text), config, nil)
		start := min(int(at), len(text))
		edited := previous.Main.Text.Replace(start, min(start+int(removed), len(text)), inserted)
		checkAgainstFresh(t, headers, previous, mustRun(t, p, edited, config, previous))
	})
}

// manyFunctions returns a file in which every hundredth function uses the macro RARE.
func manyFunctions(count int) *source.Text {
	var text strings.Builder
	text.WriteString("#include \"guarded.h\"\n#define RARE 1\n#define CHECK(x) if (!(x)) fail(#x, __LINE__)\n")
	for i := range count {
		operand := "2"
		if i%100 == 0 {
			operand = "RARE"
		}
		fmt.Fprintf(&text, "\nint f%d(int *p, int n)\n{\n  int sum = %s;\n  CHECK(p);\n  while (n--) {\n"+
			"    sum += *p++ * n;\n  }\n  n = sum;\n  return sum; /* %d */\n}\n", i, operand, i)
	}
	return source.NewText(text.String())
}

func replaceFirst(text *source.Text, old, with string) *source.Text {
	at := strings.Index(text.String(), old)
	return text.Replace(at, at+len(old), with)
}

func TestWorkForAnEdit(t *testing.T) {
	p, config := New(sampleHeaders()), sampleConfig()
	first := mustRun(t, p, manyFunctions(1000), config, nil)
	for _, c := range []struct {
		name, old, with string
		run, newItems   int
		local           bool
	}{
		{"nothing", "sum", "sum", 0, 0, true},
		{"a character", "; /* 500 */", "+1; /* 500 */", 1, 1, true},
		{"a line above", "\nint f0", "\n\nint f0", 1, 1, true},
		{"an open brace", "/* 500 */", "{", 1, 2, true},
		{"an open macro use", "/* 500 */", "CHECK(", 1, 1, true},
		{"a comment on a macro", "RARE 1\n", "RARE 1 // why\n", 1, 0, true},
		{"a macro", "RARE 1", "RARE 3", 12, 10, false}, // its users, itself and the command line
	} {
		result := mustRun(t, p, replaceFirst(first.Main.Text, c.old, c.with), config, first)
		old := itemsOf(first)
		fresh := slices.DeleteFunc(itemsOf(result), func(it *item.Item) bool { return slices.Contains(old, it) })
		if result.Work.Run != c.run || len(fresh) != c.newItems || c.local != (result.Work.Replayed == 0) {
			t.Errorf("%s: %+v and %d new items", c.name, result.Work, len(fresh))
		}
	}
}

func TestTranslationUnitsShareHeaders(t *testing.T) {
	p, config := New(sampleHeaders()), sampleConfig()
	var results [8]*Result
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			results[i], _ = p.Run(t.Context(), fmt.Sprint("/src/", i, ".c"), manyFunctions(i), config, nil)
		})
	}
	group.Wait()
	for _, result := range results[1:] {
		if !slices.Equal(itemsOf(result)[:2], itemsOf(results[0])) {
			t.Errorf("%s has its own copy of the headers' items", result.Main.Path)
		}
	}
}

func TestRecordsOfAHeaderDoNotGrowWithEdits(t *testing.T) {
	p, config := New(sampleHeaders()), sampleConfig()
	for i := range 3 * maxRecords {
		mustRun(t, p, source.NewText(fmt.Sprintf("#define A %d\n#include \"guarded.h\"\n", i)), config, nil)
	}
	if got := len(p.load("/src/guarded.h").stretches[0]); got != maxRecords {
		t.Errorf("%d records are kept", got)
	}
}

func TestAround(t *testing.T) {
	text := manyFunctions(300)
	result := mustRun(t, New(sampleHeaders()), text, sampleConfig(), nil)
	start, end := result.Around(strings.Index(text.String(), "/* 250 */"))
	if end != start+1 || result.At(start).Tokens[1].Text.String() != "f250" {
		t.Errorf("got items %d to %d", start, end)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, config := New(sampleHeaders()), sampleConfig()
	if _, err := p.Run(ctx, mainPath, manyFunctions(3), config, nil); !errors.Is(err, context.Canceled) {
		t.Fatalf("got error %v", err)
	}
	if result := mustRun(t, p, manyFunctions(3), config, nil); result.Len() != 5 {
		t.Errorf("the run after a cancelled one has %d items", result.Len())
	}
}

func BenchmarkEdit(b *testing.B) {
	for _, count := range []int{1000, 10000} {
		b.Run(fmt.Sprint(count, " functions"), func(b *testing.B) {
			p, config, text := New(sampleHeaders()), sampleConfig(), manyFunctions(count)
			texts := [2]*source.Text{replaceFirst(text, "; /* 500 */", "+1; /* 500 */"), text}
			result := mustRun(b, p, text, config, nil)
			for i := 0; b.Loop(); i++ {
				result = mustRun(b, p, texts[i%2], config, result)
			}
		})
	}
}
