package language

import (
	"io/fs"
	"testing"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

type noHeaders struct{}

func (noHeaders) Read(string) (*source.Text, error) { return nil, fs.ErrNotExist }

func TestOf(t *testing.T) {
	const function = "int f(int i) { return i; }\n"
	for _, c := range []struct {
		text             string
		asHeader, asFile Language
	}{
		{"", C, C},
		{"namespace n {\n" + function + "}", CPlusPlus, CPlusPlus},

		{"@interface View : Base {\n int size;\n}\n- (void)draw;\n@end\n" + function, ObjectiveC, ObjectiveC},
		{"@class View;\nList<View *> *views(void);", ObjectiveC, ObjectiveC},
		{"#ifdef __OBJC__\n@class View;\n#endif\nint views;", C, C},
		{"@class View is the subject of this comment */\n" + function, C, C},
		{"char port @ 0x80;\nchar last @ end;", C, C},

		{".macro save\n  push {r0}\n.endm", Assembler, Assembler},
		{"save MACRO\n; Saves it's state (all)\n  PUSH R0\n  ENDM", Assembler, Assembler},
		{"#define BASE (1)\nBASE EQU (0x10)\nSIZE equ 4", Assembler, Assembler},
		{"  mov r0, #1\n  sw ra, 4(sp)", Assembler, Assembler},
		{"%define A 1\n  push %eax", Assembler, Assembler},
		{".macro save\n.endm\n" + function, C, C},
		{"port_t segment;\nhandler_t proc(void);\nEXTERN int i;\nEXTERN int j;", C, C},
		{"struct s v = {\n  .a\n  .b\n", C, C},

		{"{1, \"one\"},\n{2, \"two\"},", Fragment, Fragment},
		{".a = 1,\n.b = 2,", Fragment, Fragment},
		{"for (i = 0; i < 2; i++) { g(i); }\nn += 2;", Fragment, Fragment},
		{"OP(add, 2)\nOP(neg, 1)", Fragment, C},
		{"void f(int i)\n  i = 1;\n  i = 2;\n  i++;\n  i--;\n}", C, C},
		{"API(int)\ng(void);\nAPI(int) h(void);", C, C},
		{"i = 1;\ni = 2;\n" + function, C, C},
		{"i = 1;\ni = 2;\nf(i) int i; { }", C, C},
	} {
		result, err := preprocess.New(noHeaders{}).Run(t.Context(), "/a", source.NewText(c.text), &preprocess.Config{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		var f File
		for _, placed := range result.Items(0, result.Len()) {
			f.Items = append(f.Items, placed.Item)
		}
		if got := Of(File{ForcedC: true, Items: f.Items}); c.asFile == Fragment && got != Fragment || got != C && got != Fragment {
			t.Errorf("with -x c: got language %d for\n%s", got, c.text)
		}
		for header, want := range map[bool]Language{true: c.asHeader, false: c.asFile} {
			if f.Header = header; Of(f) != want {
				t.Errorf("header %v: got language %d, want %d for\n%s", header, Of(f), want, c.text)
			}
		}
	}
}
