package project

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/source"
)

// checkCommand reads a command as far as can be done without running a compiler.
func checkCommand(t *testing.T, c *command) {
	// A response file could be anywhere on the disk.
	c.arguments = slices.DeleteFunc(c.arguments, func(a argument) bool { return strings.Contains(a.text, "@") })
	f := newFlags(&disk{})
	f.read(c)
	compilation, _ := new(compilers).compilationFor(c, f)
	for line := range strings.Lines(compilation.Defines) {
		if !strings.HasPrefix(line, "#define ") && !strings.HasPrefix(line, "#undef ") || strings.Contains(line, "\r") {
			t.Errorf("a flag became the line %q", line)
		}
	}
	for line := range strings.Lines(compilation.Predefined) {
		if !strings.HasPrefix(line, "#define ") {
			t.Errorf("a flag became the line %q", line)
		}
	}
	checkNotices(t, f.notices)
}

func checkNotices(t *testing.T, ns notices) {
	for _, p := range ns {
		if p.At.Path == "" || p.At.Line < 1 || p.At.Column < 1 || p.Message == "" {
			t.Errorf("a notice lacks its place or its message: %+v", p)
		}
	}
}

func FuzzDatabase(f *testing.F) {
	f.Add(sampleDatabase)
	f.Add(databaseOf(`cl.exe /I"a b" /DA#1 /std:c11 /FIx.h`))
	f.Add(databaseOf(`ccache avr-gcc -mmcu=atmega8 --target=armeb-linux -m32 -Wp,-DA,-UB '-DF(x)=x' --sysroot s`))
	path := filepath.Join(f.TempDir(), databaseName)
	f.Fuzz(func(t *testing.T, content string) {
		db := parseDatabase(path, content)
		for _, file := range db.files() {
			c, _, ns := db.commandFor(file, "")
			checkCommand(t, c)
			checkNotices(t, ns)
		}
		checkNotices(t, db.notices)
	})
}

func FuzzFlagsFile(f *testing.F) {
	f.Add("-Iinc\r\n# comment\n-include\nx.h\n-std=c99 -DA='b c'\n-march=rv32imc\n/DB")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		arguments := parseFlagsFile(&document{path: flagsFileName, text: source.NewText(content)})
		checkCommand(t, &command{arguments: arguments, dir: dir})
	})
}

func FuzzConfiguration(f *testing.F) {
	f.Add(sampleConfiguration)
	f.Add("exclude = ['**/a[b-c]/', '/x']\nflags = '-DA \"-I b\"'\n[[severity.a]]\nb = 1979-05-27")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		c := parseConfiguration(&document{path: filepath.Join(dir, configurationName), text: source.NewText(content)}, nil, Options{})
		if c.excludes(filepath.Dir(dir)) {
			t.Error("a pattern reaches above its folder")
		}
		c.excludes(filepath.Join(dir, "a", "b.c"))
		checkNotices(t, c.notices)
		checkCommand(t, &c.command)
	})
}
