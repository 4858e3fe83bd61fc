package project

import (
	"path"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"
)

// command is a list of compiler flags, with what is needed to understand them.
type command struct {
	program   string // empty unless the flags come from a database
	arguments []argument
	dir       string // relative paths start here
	quoting   quoting
	moved     relocation
}

// path returns the file or folder that an argument names.
func (c *command) path(name string) string {
	if c.quoting == windowsQuoting {
		name = withSlashes(name)
	}
	return c.moved.apply(resolve(c.dir, name))
}

// origin returns the file that the command comes from, or else the one that it compiles.
func (c *command) origin(compiled string) string {
	if len(c.arguments) == 0 {
		return compiled
	}
	return c.arguments[0].at.in.path
}

// launchers are the programs that stand before the compiler in a command.
var launchers = []string{"ccache", "sccache", "distcc", "icecc", "buildcache", "gomacc", "env", "nice", "time"}

var assignment = regexp.MustCompile(`^\w+=`)

// cutProgram separates the compiler from its arguments. Launchers such as ccache may stand in for it.
func cutProgram(words []string) (program string, arguments []string) {
	for len(words) > 0 && (slices.Contains(launchers, programName(words[0])) || assignment.MatchString(words[0])) {
		words = words[1:]
	}
	if len(words) == 0 || strings.HasPrefix(words[0], "-") {
		return "cc", words
	}
	return words[0], words[1:]
}

// programName returns the name of a program in lower case, without its folder and .exe.
func programName(program string) string {
	return strings.TrimSuffix(strings.ToLower(path.Base(withSlashes(program))), ".exe")
}

func isMicrosoftDriver(program string) bool {
	name := programName(program)
	return name == "cl" || name == "icl" || strings.HasPrefix(name, "clang-cl")
}

// quotingOf tells how a command line was written from its folder and its first words.
func quotingOf(dir, line string) quoting {
	words, _ := windowsQuoting.split(line[:min(len(line), 512)])
	program, _ := cutProgram(words)
	if runtime.GOOS == "windows" || hasDrive(dir) || hasDrive(program) || isMicrosoftDriver(program) {
		return windowsQuoting
	}
	return posixQuoting
}

// maxResponseFiles is the limit on the response files that one command reads. It also ends loops.
const maxResponseFiles = 64

// expand returns the arguments with the content of each @file in its place, and without the wrapping of those
// that the driver hands on to the preprocessor.
func (f *flags) expand(c *command, arguments, out []argument) []argument {
	for _, a := range arguments {
		switch {
		case a.text == "-Xclang" || a.text == "-Xpreprocessor":
		case strings.HasPrefix(a.text, "-Wp,"):
			out = append(out, argumentsAt(a.at, strings.Split(a.text, ",")[1:])...)
		case strings.HasPrefix(a.text, "@"):
			out = f.expand(c, f.readResponseFile(c, a), out)
		default:
			out = append(out, a)
		}
	}
	return out
}

func (f *flags) readResponseFile(c *command, a argument) []argument {
	if f.responseFiles++; f.responseFiles > maxResponseFiles {
		if f.responseFiles == maxResponseFiles+1 {
			f.notices.add(notice.Limit, a.at, "%s is past the limit of %d response files", a.text, maxResponseFiles)
		}
		return nil
	}
	file, err := f.disk.read(c.path(a.text[1:]))
	if err != nil {
		f.notices.add(notice.Configuration, a.at, "response file %s cannot be read: %v", a.text[1:], notice.Cause(err))
		return nil
	}
	words, closed := c.quoting.split(file.text.String())
	if !closed {
		f.notices.add(notice.Configuration, a.at, "a quote is not closed in response file %s", a.text[1:])
	}
	return argumentsAt(a.at, words)
}

// laterFlag finds a second flag on a line of compile_flags.txt, which is a common slip.
var laterFlag = regexp.MustCompile(`\s-([IDUWO]|std=|include|isystem|iquote)`)

// parseFlagsFile reads compile_flags.txt, which has one argument on each line and no quoting.
func parseFlagsFile(file *document) []argument {
	var arguments []argument
	offset := 0
	for line := range strings.SplitSeq(strings.ReplaceAll(file.text.String(), "\r", "\n"), "\n") {
		words := []string{strings.TrimSpace(line)}
		if laterFlag.MatchString(words[0]) {
			words, _ = quotingOf("", "").split(line)
		}
		if words[0] != "" && words[0][0] != '#' {
			arguments = append(arguments, argumentsAt(spot{in: file, offset: offset}, words)...)
		}
		offset += len(line) + 1
	}
	return arguments
}
