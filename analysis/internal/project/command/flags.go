package command

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
)

// Flags is the meaning of the commands read so far.
type Flags struct {
	QuoteDirs, UserDirs, SystemDirs, AfterDirs []string
	MacroFiles, Includes                       []string
	Defines                                    []string // #define and #undef lines
	Standard                                   Standard // zero if none is named
	language                                   string   // the value of -x
	languageChosen                             bool     // it was given after StartOwn
	cPlusPlusStandard, Trigraphs               bool
	Microsoft                                  bool   // the driver is cl or acts like it
	Directory                                  string // of the last command with a forced include that is left to the search
	prefix, Sysroot, Triple                    string
	TargetOptions                              []string // in order

	disk          *document.Disk
	own           bool // StartOwn has been called
	responseFiles int
	Notices       document.Notices
}

// NewFlags returns the meaning of no command. Response files and forced includes are looked up on d.
func NewFlags(d *document.Disk) *Flags { return &Flags{disk: d} }

// option is a flag that takes a value, joined to its name or as the next argument.
type option struct {
	name  string
	apply func(f *Flags, c *Command, value document.Word) // nil if only its value has to be passed over
}

// gnuOptions has each name before any other that it starts with. A joined value may follow an equals sign in
// a name with two dashes.
var gnuOptions = []option{
	{"-I", (*Flags).addUserDir},
	{"-D", (*Flags).define},
	{"-U", (*Flags).undefine},
	{"-std=", (*Flags).setStandard},
	{"-iquote", func(f *Flags, c *Command, v document.Word) { f.QuoteDirs = append(f.QuoteDirs, f.searchDir(c, v)) }},
	{"-isystem", (*Flags).addSystemDir},
	{"-idirafter", func(f *Flags, c *Command, v document.Word) { f.AfterDirs = append(f.AfterDirs, f.searchDir(c, v)) }},
	{"-include-pch", nil},
	{"-include", (*Flags).include},
	{"-imacros", (*Flags).addMacroFile},
	{"-iprefix", func(f *Flags, _ *Command, v document.Word) { f.prefix = v.Text }},
	{"-iwithprefixbefore", func(f *Flags, c *Command, v document.Word) {
		f.UserDirs = append(f.UserDirs, c.path(f.prefix+v.Text))
	}},
	{"-iwithprefix", func(f *Flags, c *Command, v document.Word) {
		f.AfterDirs = append(f.AfterDirs, c.path(f.prefix+v.Text))
	}},
	{"-isysroot", (*Flags).setSysroot},
	{"-x", (*Flags).setLanguage},
	{"-target", (*Flags).setTriple},
	{"--target", (*Flags).setTriple},
	{"--sysroot", (*Flags).setSysroot},
	{"--std", (*Flags).setStandard},
	{"--include-directory", (*Flags).addUserDir},
	{"--include", (*Flags).include},
	{"--imacros", (*Flags).addMacroFile},
	// IAR and Texas Instruments
	{"--preinclude", (*Flags).include},
	{"--include_path", (*Flags).addUserDir},
	{"--define", (*Flags).define},
	{"--undefine", (*Flags).undefine},
	{"--define-macro", (*Flags).define},
	{"--undefine-macro", (*Flags).undefine},
	{"-o", nil}, {"-MF", nil}, {"-MT", nil}, {"-MQ", nil}, {"-Xlinker", nil}, {"-Xassembler", nil}, {"-mllvm", nil},
	{"--param", nil},
}

// microsoftOptions may be written with a slash or a dash.
var microsoftOptions = []option{
	{"/I", (*Flags).addUserDir},
	{"/D", func(f *Flags, c *Command, v document.Word) {
		if i := strings.IndexAny(v.Text, "=#"); i >= 0 {
			v.Text = v.Text[:i] + "=" + v.Text[i+1:]
		}
		f.define(c, v)
	}},
	{"/U", (*Flags).undefine},
	{"/FI", (*Flags).include},
	{"/external:I", (*Flags).addSystemDir},
	{"/imsvc", (*Flags).addSystemDir},
	{"/std:", (*Flags).setStandard},
}

// Read adds the flags of a command. Those that do not bear on the meaning of a file are ignored.
func (f *Flags) Read(c *Command) {
	arguments := f.expand(c, c.Arguments, nil)
	f.Microsoft = f.Microsoft || isMicrosoftDriver(c.Program) ||
		slices.ContainsFunc(arguments, func(a document.Word) bool { return a.Text == "--driver-mode=cl" })
	pastInput := false
	for i := 0; i < len(arguments) && arguments[i].Text != "--"; i++ {
		a := arguments[i]
		o, joined := f.findOption(c, a.Text)
		value := document.Word{Text: joined, At: a.At}
		switch {
		case o == nil:
			f.readSwitch(a.Text)
			pastInput = pastInput || c.namesInput(a.Text)
			continue
		case joined != "":
		case i+1 == len(arguments) || strings.HasSuffix(a.Text, "="):
			f.Notices.Add(notice.Configuration, a.At, "%s needs a value", a.Text)
			continue
		default:
			i++
			value = arguments[i]
		}
		// In "cc a.c -x c++ b.c", -x says nothing of a.c.
		if o.apply != nil && (o.name != "-x" || !pastInput) {
			o.apply(f, c, value)
		}
	}
}

// findOption takes a leading slash for a flag only where it cannot start the path of an input file.
func (f *Flags) findOption(c *Command, text string) (o *option, joined string) {
	switch {
	case strings.HasPrefix(text, "/") && (c.Program == "" || f.Microsoft && !isSourceName(text)):
		return cutOption(microsoftOptions, text)
	case !strings.HasPrefix(text, "-"):
		return nil, ""
	case f.Microsoft:
		if o, joined = cutOption(microsoftOptions, "/"+text[1:]); o != nil || strings.HasPrefix(text, "-o") {
			return o, joined
		}
	}
	return cutOption(gnuOptions, text)
}

func isSourceName(text string) bool {
	return language.IsSourceName(text) && !strings.Contains(text, "=")
}

func cutOption(options []option, text string) (o *option, joined string) {
	for i := range options {
		rest, ok := strings.CutPrefix(text, options[i].name)
		if ok && rest != "" && strings.HasPrefix(text, "--") {
			rest, ok = strings.CutPrefix(rest, "=")
		}
		if ok {
			return &options[i], strings.TrimLeft(rest, Blanks)
		}
	}
	return nil, ""
}

func (f *Flags) readSwitch(text string) {
	switch text {
	case "-ansi":
		f.Standard = Standard{Year: 1989, Trigraphs: true}
	case "-trigraphs", "/Zc:trigraphs":
		f.Trigraphs = true
	case "/TP", "-TP":
		f.language, f.languageChosen = "c++", f.own
	case "/TC", "-TC":
		f.language, f.languageChosen = "c", f.own
	case "/J":
		f.TargetOptions = append(f.TargetOptions, "-funsigned-char")
	default:
		if isTargetOption(text) {
			f.TargetOptions = append(f.TargetOptions, text)
		}
	}
}

// searchDir resolves a folder, unless a leading = stands for the system root. That may be named later.
func (f *Flags) searchDir(c *Command, dir document.Word) string {
	if rest, ok := strings.CutPrefix(dir.Text, "$SYSROOT"); ok {
		return "=" + rest
	}
	if strings.HasPrefix(dir.Text, "=") {
		return dir.Text
	}
	return c.path(dir.Text)
}

func (f *Flags) addUserDir(c *Command, dir document.Word) {
	if dir.Text == "-" { // the old way to say that the folders so far are for quotes only
		f.QuoteDirs, f.UserDirs = append(f.QuoteDirs, f.UserDirs...), nil
		return
	}
	f.UserDirs = append(f.UserDirs, f.searchDir(c, dir))
}

func (f *Flags) addSystemDir(c *Command, dir document.Word) {
	f.SystemDirs = append(f.SystemDirs, f.searchDir(c, dir))
}

func (f *Flags) include(c *Command, name document.Word) {
	f.Includes = append(f.Includes, f.forced(c, name))
}

func (f *Flags) addMacroFile(c *Command, name document.Word) {
	f.MacroFiles = append(f.MacroFiles, f.forced(c, name))
}

// forced resolves a forced include as far as that can be done without the search paths.
func (f *Flags) forced(c *Command, name document.Word) string {
	if path := c.path(name.Text); filepath.IsAbs(name.Text) || f.disk.Stamp(path).Exists() {
		return path
	}
	f.Directory = c.Dir
	return name.Text
}

// languageName matches what gcc and clang take after -x. Intel's and Oracle's compilers use -x for other things.
var languageName = regexp.MustCompile(
	`^(none|c|c-header|cpp-output|(c\+\+|objective-c|objc|assembler|cuda|hip)\S*|cl|f77\S*|f95\S*|ada|go|d)$`)

func (f *Flags) setLanguage(_ *Command, name document.Word) {
	if languageName.MatchString(name.Text) {
		f.language, f.languageChosen = name.Text, f.own
	}
}

func (f *Flags) setSysroot(c *Command, dir document.Word) { f.Sysroot = c.path(dir.Text) }

func (f *Flags) setTriple(_ *Command, triple document.Word) { f.Triple = triple.Text }

// MacroHead matches the name of a macro, with its parameters if it has any.
var MacroHead = regexp.MustCompile(`^[\pL_$][\pL\pN_$]*(\([\w$., ]*\))?$`)

func (f *Flags) define(_ *Command, definition document.Word) {
	head, body, hasBody := strings.Cut(definition.Text, "=")
	if !hasBody {
		body = "1"
	}
	if head = strings.TrimSpace(head); !MacroHead.MatchString(head) {
		f.Notices.Add(notice.Configuration, definition.At, "-D takes NAME, NAME=VALUE or NAME(ARGS)=VALUE, not %q", definition.Text)
		return
	}
	if end := strings.IndexAny(body, "\r\n"); end >= 0 {
		body = body[:end]
	}
	// An empty comment keeps an open comment or a final backslash from taking in the next definition.
	if body = strings.TrimSpace(body); strings.Contains(body, "/*") || strings.HasSuffix(body, `\`) {
		body += " /**/"
	}
	f.Defines = append(f.Defines, "#define "+head+" "+body+"\n")
}

func (f *Flags) undefine(_ *Command, name document.Word) {
	if !MacroHead.MatchString(name.Text) {
		f.Notices.Add(notice.Configuration, name.At, "-U takes the name of a macro, not %q", name.Text)
		return
	}
	f.Defines = append(f.Defines, "#undef "+name.Text+"\n")
}

func (f *Flags) setStandard(_ *Command, name document.Word) {
	if strings.Contains(name.Text, "++") {
		f.cPlusPlusStandard = true
		return
	}
	standard, err := parseStandard(name.Text)
	if err != nil {
		f.Notices.Add(notice.Configuration, name.At, "%v", err)
		return
	}
	// Microsoft's compiler has trigraphs only on request.
	standard.Trigraphs = standard.Trigraphs && !f.Microsoft
	f.Standard, f.cPlusPlusStandard = standard, false
}

// StartOwn says that the commands which follow are seqpoint's own, and not those of another tool. The problems in the
// earlier ones become assumptions: their flags may well be right for that tool, and the user may be unable to change them.
func (f *Flags) StartOwn() {
	f.Notices, f.own = f.Notices.AsAssumptions(), true
}

// Build returns what the flags say about a file's language. Listed says whether the program compiles that very file.
func (f *Flags) Build(program string, listed bool) language.Build {
	b := language.Build{Listed: listed, Named: f.language, Chosen: f.languageChosen, CPlusPlusStandard: f.cPlusPlusStandard}
	if program != "" {
		b.Program = ProgramName(program)
	}
	return b
}

// isTargetOption reports whether an option may bear on the predefined macros or the standard folders.
func isTargetOption(text string) bool {
	return text == "-nostdinc" || text == "-pthread" ||
		strings.HasPrefix(text, "-m") || strings.HasPrefix(text, "-f") || strings.HasPrefix(text, "-O")
}
