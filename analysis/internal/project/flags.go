package project

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
)

// flags is the meaning of the commands read so far.
type flags struct {
	quoteDirs, userDirs, systemDirs, afterDirs []string
	macroFiles, includes                       []string
	defines                                    []string // #define and #undef lines
	standard                                   Standard // zero if none is named
	language                                   string   // the value of -x
	cPlusPlusStandard, trigraphs               bool
	microsoft                                  bool   // the driver is cl or acts like it
	directory                                  string // of the last command with a forced include that is left to the search
	prefix, sysroot, triple                    string
	targetOptions                              []string // in order

	disk          *disk
	responseFiles int
	notices       notices
}

// newFlags returns the meaning of no command. Response files and forced includes are looked up on d.
func newFlags(d *disk) *flags { return &flags{disk: d} }

// option is a flag that takes a value, joined to its name or as the next argument.
type option struct {
	name  string
	apply func(f *flags, c *command, value argument) // nil if only its value has to be passed over
}

// gnuOptions has each name before any other that it starts with. A joined value may follow an equals sign in
// a name with two dashes.
var gnuOptions = []option{
	{"-I", (*flags).addUserDir},
	{"-D", (*flags).define},
	{"-U", (*flags).undefine},
	{"-std=", (*flags).setStandard},
	{"-iquote", func(f *flags, c *command, v argument) { f.quoteDirs = append(f.quoteDirs, f.searchDir(c, v)) }},
	{"-isystem", (*flags).addSystemDir},
	{"-idirafter", func(f *flags, c *command, v argument) { f.afterDirs = append(f.afterDirs, f.searchDir(c, v)) }},
	{"-include-pch", nil},
	{"-include", (*flags).include},
	{"-imacros", (*flags).addMacroFile},
	{"-iprefix", func(f *flags, _ *command, v argument) { f.prefix = v.text }},
	{"-iwithprefixbefore", func(f *flags, c *command, v argument) {
		f.userDirs = append(f.userDirs, c.path(f.prefix+v.text))
	}},
	{"-iwithprefix", func(f *flags, c *command, v argument) {
		f.afterDirs = append(f.afterDirs, c.path(f.prefix+v.text))
	}},
	{"-isysroot", (*flags).setSysroot},
	{"-x", (*flags).setLanguage},
	{"-target", (*flags).setTriple},
	{"--target", (*flags).setTriple},
	{"--sysroot", (*flags).setSysroot},
	{"--std", (*flags).setStandard},
	{"--include-directory", (*flags).addUserDir},
	{"--include", (*flags).include},
	{"--imacros", (*flags).addMacroFile},
	// IAR and Texas Instruments
	{"--preinclude", (*flags).include},
	{"--include_path", (*flags).addUserDir},
	{"--define", (*flags).define},
	{"--undefine", (*flags).undefine},
	{"--define-macro", (*flags).define},
	{"--undefine-macro", (*flags).undefine},
	{"-o", nil}, {"-MF", nil}, {"-MT", nil}, {"-MQ", nil}, {"-Xlinker", nil}, {"-Xassembler", nil}, {"-mllvm", nil},
	{"--param", nil},
}

// microsoftOptions may be written with a slash or a dash.
var microsoftOptions = []option{
	{"/I", (*flags).addUserDir},
	{"/D", func(f *flags, c *command, v argument) {
		if i := strings.IndexAny(v.text, "=#"); i >= 0 {
			v.text = v.text[:i] + "=" + v.text[i+1:]
		}
		f.define(c, v)
	}},
	{"/U", (*flags).undefine},
	{"/FI", (*flags).include},
	{"/external:I", (*flags).addSystemDir},
	{"/imsvc", (*flags).addSystemDir},
	{"/std:", (*flags).setStandard},
}

// read adds the flags of a command. Those that do not bear on the meaning of a file are ignored.
func (f *flags) read(c *command) {
	arguments := f.expand(c, c.arguments, nil)
	f.microsoft = f.microsoft || isMicrosoftDriver(c.program) ||
		slices.ContainsFunc(arguments, func(a argument) bool { return a.text == "--driver-mode=cl" })
	for i := 0; i < len(arguments) && arguments[i].text != "--"; i++ {
		a := arguments[i]
		o, joined := f.findOption(c, a.text)
		value := argument{text: joined, at: a.at}
		switch {
		case o == nil:
			f.readSwitch(a.text)
			continue
		case joined != "":
		case i+1 == len(arguments) || strings.HasSuffix(a.text, "="):
			f.notices.add(notice.Configuration, a.at, "%s needs a value", a.text)
			continue
		default:
			i++
			value = arguments[i]
		}
		if o.apply != nil {
			o.apply(f, c, value)
		}
	}
}

// findOption takes a leading slash for a flag only where it cannot start the path of an input file.
func (f *flags) findOption(c *command, text string) (o *option, joined string) {
	switch {
	case strings.HasPrefix(text, "/") && (c.program == "" || f.microsoft && !isSourceName(text)):
		return cutOption(microsoftOptions, text)
	case !strings.HasPrefix(text, "-"):
		return nil, ""
	case f.microsoft:
		if o, joined = cutOption(microsoftOptions, "/"+text[1:]); o != nil || strings.HasPrefix(text, "-o") {
			return o, joined
		}
	}
	return cutOption(gnuOptions, text)
}

func isSourceName(text string) bool {
	return strings.HasSuffix(text, ".c") && !strings.Contains(text, "=")
}

func cutOption(options []option, text string) (o *option, joined string) {
	for i := range options {
		rest, ok := strings.CutPrefix(text, options[i].name)
		if ok && rest != "" && strings.HasPrefix(text, "--") {
			rest, ok = strings.CutPrefix(rest, "=")
		}
		if ok {
			return &options[i], strings.TrimLeft(rest, blanks)
		}
	}
	return nil, ""
}

func (f *flags) readSwitch(text string) {
	switch text {
	case "-ansi":
		f.standard = Standard{Year: 1989, Trigraphs: true}
	case "-trigraphs", "/Zc:trigraphs":
		f.trigraphs = true
	case "/TP", "-TP":
		f.language = "c++"
	case "/TC", "-TC":
		f.language = "c"
	case "/J":
		f.targetOptions = append(f.targetOptions, "-funsigned-char")
	default:
		if isTargetOption(text) {
			f.targetOptions = append(f.targetOptions, text)
		}
	}
}

// searchDir resolves a folder, unless a leading = stands for the system root. That may be named later.
func (f *flags) searchDir(c *command, dir argument) string {
	if rest, ok := strings.CutPrefix(dir.text, "$SYSROOT"); ok {
		return "=" + rest
	}
	if strings.HasPrefix(dir.text, "=") {
		return dir.text
	}
	return c.path(dir.text)
}

func (f *flags) addUserDir(c *command, dir argument) {
	if dir.text == "-" { // the old way to say that the folders so far are for quotes only
		f.quoteDirs, f.userDirs = append(f.quoteDirs, f.userDirs...), nil
		return
	}
	f.userDirs = append(f.userDirs, f.searchDir(c, dir))
}

func (f *flags) addSystemDir(c *command, dir argument) {
	f.systemDirs = append(f.systemDirs, f.searchDir(c, dir))
}

func (f *flags) include(c *command, name argument) {
	f.includes = append(f.includes, f.forced(c, name))
}

func (f *flags) addMacroFile(c *command, name argument) {
	f.macroFiles = append(f.macroFiles, f.forced(c, name))
}

// forced resolves a forced include as far as that can be done without the search paths.
func (f *flags) forced(c *command, name argument) string {
	if path := c.path(name.text); filepath.IsAbs(name.text) || f.disk.stamp(path).Exists() {
		return path
	}
	f.directory = c.dir
	return name.text
}

// languageName matches what gcc and clang take after -x. Intel's and Oracle's compilers use -x for other things.
var languageName = regexp.MustCompile(
	`^(none|c|c-header|cpp-output|(c\+\+|objective-c|objc|assembler|cuda|hip)\S*|cl|f77\S*|f95\S*|ada|go|d)$`)

func (f *flags) setLanguage(_ *command, name argument) {
	if languageName.MatchString(name.text) {
		f.language = name.text
	}
}

func (f *flags) setSysroot(c *command, dir argument) { f.sysroot = c.path(dir.text) }

func (f *flags) setTriple(_ *command, triple argument) { f.triple = triple.text }

var macroHead = regexp.MustCompile(`^[\pL_$][\pL\pN_$]*(\([\w$., ]*\))?$`)

func (f *flags) define(_ *command, definition argument) {
	head, body, hasBody := strings.Cut(definition.text, "=")
	if !hasBody {
		body = "1"
	}
	if head = strings.TrimSpace(head); !macroHead.MatchString(head) {
		f.notices.add(notice.Configuration, definition.at, "-D takes NAME, NAME=VALUE or NAME(ARGS)=VALUE, not %q", definition.text)
		return
	}
	if end := strings.IndexAny(body, "\r\n"); end >= 0 {
		body = body[:end]
	}
	// An empty comment keeps an open comment or a final backslash from taking in the next definition.
	if body = strings.TrimSpace(body); strings.Contains(body, "/*") || strings.HasSuffix(body, `\`) {
		body += " /**/"
	}
	f.defines = append(f.defines, "#define "+head+" "+body+"\n")
}

func (f *flags) undefine(_ *command, name argument) {
	if !macroHead.MatchString(name.text) {
		f.notices.add(notice.Configuration, name.at, "-U takes the name of a macro, not %q", name.text)
		return
	}
	f.defines = append(f.defines, "#undef "+name.text+"\n")
}

func (f *flags) setStandard(_ *command, name argument) {
	if strings.Contains(name.text, "++") {
		f.cPlusPlusStandard = true
		return
	}
	standard, err := parseStandard(name.text)
	if err != nil {
		f.notices.add(notice.Configuration, name.at, "%v", err)
		return
	}
	// Microsoft's compiler has trigraphs only on request.
	standard.Trigraphs = standard.Trigraphs && !f.microsoft
	f.standard, f.cPlusPlusStandard = standard, false
}

// build returns what the flags say about a file's language. Listed says whether the program compiles that very file.
func (f *flags) build(program string, listed bool) language.Build {
	b := language.Build{Listed: listed, Named: f.language, CPlusPlusStandard: f.cPlusPlusStandard}
	if program != "" {
		b.Program = programName(program)
	}
	return b
}

// isTargetOption reports whether an option may bear on the predefined macros or the standard folders.
func isTargetOption(text string) bool {
	return text == "-nostdinc" || text == "-pthread" ||
		strings.HasPrefix(text, "-m") || strings.HasPrefix(text, "-f") || strings.HasPrefix(text, "-O")
}
