package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Every text holds the probe, a statement that one keystroke turns into a fault and back.
const (
	probeMark = "/* probe */"
	probe     = "   " + probeMark + " x = PROBE(y)++ + x;\n"
	macro     = "#define PROBE(v) v\n"
)

var (
	keystroke = toggle{anchor: probeMark + " x = PROBE(", off: "y", on: "x"}
	macroEdit = toggle{anchor: "#define PROBE(v) ", off: "v", on: "x"}
	// These are made while the probe is a fault.
	openBrace   = toggle{anchor: "/* here */", on: " if (x) {", staysFaulty: true}
	openComment = toggle{anchor: "/* here */", on: " /*", staysFaulty: true}
	newEffect   = toggle{anchor: "/* here */", on: " uses = x;", staysFaulty: true}
)

// probedImage returns stb_image.h with its implementation on, and the probe in the PNG decoder's longest function.
func probedImage(corpus string) (string, error) {
	content, err := os.ReadFile(filepath.Join(corpus, "stb", "stb_image.c"))
	if err != nil {
		return "", err
	}
	text := string(content)
	function := strings.Index(text, "static int stbi__create_png_image_raw(")
	if function < 0 {
		return "", errors.New("stb_image.h lacks the function to edit")
	}
	body := function + strings.Index(text[function:], "{\n") + 2
	return macro + text[:body] + probe + "   /* here */\n" + text[body:], nil
}

const preamble = macro + `#include <stdio.h>
#include <string.h>
#define SLOT(r, i) ((r)->slots[(i) & 15])
struct ring { int slots[16]; int head; };
static int next(struct ring *r) { return SLOT(r, r->head++); }
`

// generated returns a file of functions with eleven lines each, and the probe in the middle one.
func generated(functions int) string {
	var text strings.Builder
	text.WriteString(preamble)
	for i := range functions {
		first := "   x += y;\n"
		if i == functions/2 {
			first = probe
		}
		fmt.Fprintf(&text, `int step%d(struct ring *r, const char *s, int x, int y)
{
%s   for (int i = 0; i < x; i++)
      SLOT(r, i) += y++ * %d;
   if (strlen(s) > (size_t)y)
      printf("%%d\n", next(r) + x);
   y = x > y ? step%d(r, s + 1, y, x) : y - 1;
   return SLOT(r, x) + y;
}

`, i, first, i, i/2)
	}
	return text.String()
}

// withCallee returns a text with one more function, in which to edit, and a caller that depends on what it does.
func withCallee(text string) string {
	return text + "static int uses;\nstatic int callee(int x)\n{\n   /* here */\n   return x;\n}\n" +
		"int caller(int x) { return callee(x) + uses; }\n"
}

// longFunction returns a file with one function of so many lines, and the probe in its middle.
func longFunction(lines int) string {
	var text strings.Builder
	text.WriteString(preamble + "int run(struct ring *r, int x, int y)\n{\n")
	for i := range lines / 2 {
		if i == lines/4 {
			text.WriteString(probe)
		}
		fmt.Fprintf(&text, "   if (x > %d)\n      SLOT(r, y) += x-- * %d;\n", i, i)
	}
	return text.String() + "   return x;\n}\n"
}
