package command

import (
	"path"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
)

// Command is a list of compiler flags, with what is needed to understand them.
type Command struct {
	Program   string // empty unless the flags come from a database
	Input     string // the file that a database entry compiles, or ""
	Arguments []document.Word
	Dir       string // relative paths start here
	Quoting   Quoting
	Moved     Relocation
}

// path returns the file or folder that an argument names.
func (c *Command) path(name string) string {
	if c.Quoting == windowsQuoting {
		name = pathname.WithSlashes(name)
	}
	return c.Moved.apply(pathname.Resolve(c.Dir, name))
}

// namesInput reports whether an argument is the file that the command compiles.
func (c *Command) namesInput(argument string) bool {
	return c.Input != "" && !strings.HasPrefix(argument, "-") && pathname.Resolve(c.Dir, argument) == c.Input
}

// Origin returns the file that the command comes from, or else the one that it compiles.
func (c *Command) Origin(compiled string) string {
	if len(c.Arguments) == 0 {
		return compiled
	}
	return c.Arguments[0].At.In.Path
}

// launchers are the programs that stand before the compiler in a command.
var launchers = []string{"ccache", "sccache", "distcc", "icecc", "buildcache", "gomacc", "env", "nice", "time"}

var assignment = regexp.MustCompile(`^\w+=`)

// CutProgram separates the compiler from its arguments. Launchers such as ccache may stand in for it.
func CutProgram(words []string) (program string, arguments []string) {
	for len(words) > 0 && (slices.Contains(launchers, ProgramName(words[0])) || assignment.MatchString(words[0])) {
		words = words[1:]
	}
	if len(words) == 0 || strings.HasPrefix(words[0], "-") {
		return "cc", words
	}
	return words[0], words[1:]
}

// ProgramName returns the name of a program in lower case, without its folder and .exe.
func ProgramName(program string) string {
	return strings.TrimSuffix(strings.ToLower(path.Base(pathname.WithSlashes(program))), ".exe")
}

func isMicrosoftDriver(program string) bool {
	name := ProgramName(program)
	return name == "cl" || name == "icl" || strings.HasPrefix(name, "clang-cl")
}

// QuotingOf tells how a command line was written from its folder and its first words.
func QuotingOf(dir, line string) Quoting {
	words, _ := windowsQuoting.Split(line[:min(len(line), 512)])
	program, _ := CutProgram(words)
	if runtime.GOOS == "windows" || pathname.HasDrive(dir) || pathname.HasDrive(program) || isMicrosoftDriver(program) {
		return windowsQuoting
	}
	return posixQuoting
}

// maxResponseFiles is the limit on the response files that one command reads. It also ends loops.
const maxResponseFiles = 64

// expand returns the arguments with the content of each @file in its place, and without the wrapping of those
// that the driver hands on to the preprocessor.
func (f *Flags) expand(c *Command, arguments, out []document.Word) []document.Word {
	for _, a := range arguments {
		switch {
		case a.Text == "-Xclang" || a.Text == "-Xpreprocessor":
		case strings.HasPrefix(a.Text, "-Wp,"):
			out = append(out, document.WordsAt(a.At, strings.Split(a.Text, ",")[1:])...)
		case strings.HasPrefix(a.Text, "@"):
			out = f.expand(c, f.readResponseFile(c, a), out)
		default:
			out = append(out, a)
		}
	}
	return out
}

func (f *Flags) readResponseFile(c *Command, a document.Word) []document.Word {
	if f.responseFiles++; f.responseFiles > maxResponseFiles {
		if f.responseFiles == maxResponseFiles+1 {
			f.Notices.Add(notice.Limit, a.At, "%s is past the limit of %d response files", a.Text, maxResponseFiles)
		}
		return nil
	}
	file, err := f.disk.Read(c.path(a.Text[1:]))
	if err != nil {
		f.Notices.Add(notice.Configuration, a.At, "response file %s cannot be read: %v", a.Text[1:], notice.Cause(err))
		return nil
	}
	words, closed := c.Quoting.Split(file.Text.String())
	if !closed {
		f.Notices.Add(notice.Configuration, a.At, "a quote is not closed in response file %s", a.Text[1:])
	}
	return document.WordsAt(a.At, words)
}

// laterFlag finds a second flag on a line of compile_flags.txt, which is a common slip.
var laterFlag = regexp.MustCompile(`\s-([IDUWO]|std=|include|isystem|iquote)`)

// ParseFlagsFile reads compile_flags.txt, which has one argument on each line and no quoting.
func ParseFlagsFile(file *document.Document) []document.Word {
	var arguments []document.Word
	offset := 0
	for line := range strings.SplitSeq(strings.ReplaceAll(file.Text.String(), "\r", "\n"), "\n") {
		words := []string{strings.TrimSpace(line)}
		if laterFlag.MatchString(words[0]) {
			words, _ = QuotingOf("", "").Split(line)
		}
		if words[0] != "" && words[0][0] != '#' {
			arguments = append(arguments, document.WordsAt(document.Spot{In: file, Offset: offset}, words)...)
		}
		offset += len(line) + 1
	}
	return arguments
}
