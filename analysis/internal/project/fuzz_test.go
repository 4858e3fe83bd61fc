package project

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/config"
	"seqpoint/analysis/internal/project/database"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/toolchain"
	"seqpoint/analysis/internal/source"
)

// checkCommand reads a command as far as can be done without running a compiler.
func checkCommand(t *testing.T, c *command.Command) {
	// A response file could be anywhere on the disk.
	c.Arguments = slices.DeleteFunc(c.Arguments, func(a document.Word) bool { return strings.Contains(a.Text, "@") })
	f := command.NewFlags(&document.Disk{})
	f.Read(c)
	compilation, _ := new(toolchain.Compilers).CompilationFor(c, f)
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
	checkNotices(t, f.Notices)
}

func checkNotices(t *testing.T, ns document.Notices) {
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
	path := filepath.Join(f.TempDir(), document.DatabaseName)
	f.Fuzz(func(t *testing.T, content string) {
		db := database.Parse(path, content)
		for _, file := range db.Files() {
			c, _, ns := db.CommandFor(file, "", new(document.Disk))
			checkCommand(t, c)
			checkNotices(t, ns)
		}
		checkNotices(t, db.Notices)
	})
}

func FuzzFlagsFile(f *testing.F) {
	f.Add("-Iinc\r\n# comment\n-include\nx.h\n-std=c99 -DA='b c'\n-march=rv32imc\n/DB")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		arguments := command.ParseFlagsFile(&document.Document{Path: document.FlagsFileName, Text: source.NewText(content)})
		checkCommand(t, &command.Command{Arguments: arguments, Dir: dir})
	})
}

func FuzzConfiguration(f *testing.F) {
	f.Add(sampleConfiguration)
	f.Add("exclude = ['**/a[b-c]/', '/x']\nflags = '-DA \"-I b\"'\n[[severity.a]]\nb = 1979-05-27")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, content string) {
		c := config.Parse(&document.Document{Path: filepath.Join(dir, document.ConfigurationName), Text: source.NewText(content)}, nil, Options{})
		if c.Excludes(filepath.Dir(dir)) {
			t.Error("a pattern reaches above its folder")
		}
		c.Excludes(filepath.Join(dir, "a", "b.c"))
		checkNotices(t, c.Notices)
		checkCommand(t, &c.Command)
	})
}
