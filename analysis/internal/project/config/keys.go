package config

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
)

// key is a key at the top of the file. It has either a value, or a table of values by name.
type key struct {
	name      string
	set       func(c *Config, s setting)
	setMember func(c *Config, name document.Word, s setting)
}

var keys = []key{
	{name: "flags", set: (*Config).setFlags},
	{name: "model", set: (*Config).setModel},
	{name: "strict", set: (*Config).setStrict},
	{name: "enable", set: func(c *Config, s setting) { c.switchCodes(s, true) }},
	{name: "disable", set: func(c *Config, s setting) { c.switchCodes(s, false) }},
	{name: "exclude", set: (*Config).setExclude},
	{name: "baseline", set: (*Config).setBaseline},
	{name: "any-order", set: (*Config).setAnyOrder},
	{name: "signal-handlers", set: (*Config).setHandlers},
	{name: "volatile-partitions", set: (*Config).setPartitions},
	{name: "severity", setMember: (*Config).setSeverity},
	{name: "effects", setMember: (*Config).setEffects},
}

func (c *Config) parse(file *document.Document) {
	rejected := map[string]bool{} // so that a wrong table is one mistake, whatever it holds
	for _, s := range parseTOML(file, &c.Notices) {
		if name := s.keys[0].Text; !rejected[name] {
			rejected[name] = !c.apply(s)
		}
	}
}

// apply reports whether the first key of a setting is known and has a value of the right shape.
func (c *Config) apply(s setting) bool {
	top := s.keys[0]
	k, ok := findKey(top.Text)
	switch {
	case !ok:
		c.mistake(top, "unknown key %q; valid keys are %s", top.Text, strings.Join(KeyNames(), ", "))
	case k.set != nil && len(s.keys) == 1 && !s.isTable():
		k.set(c, s)
		return true
	case k.set != nil:
		c.mistake(top, "%s is not a table; write %[1]s = ...", top.Text)
	case len(s.keys) == 1 && !s.isTable():
		c.mistake(top, "%s is a table; write [%[1]s] with name = value on the lines below", top.Text)
	default:
		c.applyMember(k, s)
		return true
	}
	return false
}

func (c *Config) applyMember(k key, s setting) {
	if len(s.keys) == 1 {
		return
	}
	name := s.keys[1]
	if inner, ok := findKey(name.Text); ok && inner.set != nil && (k.name != "effects" || s.isArray()) {
		c.mistake(name, "%s is inside [%s] here; move it above the first table", name.Text, k.name)
	} else if len(s.keys) > 2 {
		c.mistake(s.keys[2], "%s.%s has no keys of its own", k.name, name.Text)
	} else {
		k.setMember(c, name, s)
	}
}

func findKey(name string) (key, bool) {
	if i := slices.IndexFunc(keys, func(k key) bool { return k.name == name }); i >= 0 {
		return keys[i], true
	}
	return key{}, false
}

// KeyNames returns the keys that may stand at the top of a file.
func KeyNames() []string {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	return names
}

func (c *Config) mistake(at document.Word, format string, args ...any) {
	c.Notices.Add(notice.Configuration, at.At, format, args...)
}

// accept reports an error as a mistake, and returns whether there was none.
func (c *Config) accept(at document.Word, err error) bool {
	if err != nil {
		c.mistake(at, "%v", err)
	}
	return err == nil
}

// stringsOf returns the elements of an array of strings. One string is taken for an array of one.
func (c *Config) stringsOf(s setting) []document.Word {
	elements := s.elements
	if !s.isArray() {
		elements = []value{s.value}
	}
	var texts []document.Word
	for _, e := range elements {
		if e.isString() {
			texts = append(texts, e.Word)
		} else {
			c.mistake(e.Word, "%s takes a string or an array of strings", s.keys[len(s.keys)-1].Text)
		}
	}
	return texts
}

func (c *Config) setFlags(s setting) {
	if !s.isString() {
		c.Command.Arguments = c.stringsOf(s)
		return
	}
	words, closed := command.QuotingOf("", "").Split(s.Text)
	if !closed {
		c.mistake(s.Word, "a quote is not closed in flags")
	}
	c.Command.Arguments = document.WordsAt(s.At, words)
}

func (c *Config) setModel(s setting) {
	if _, err := order.LookupModel(s.Text); c.accept(s.Word, err) {
		c.Model = s.Text
	}
}

func (c *Config) setStrict(s setting) {
	if s.kind != unstable.Bool {
		c.mistake(s.Word, "strict is true or false, without quotes")
		return
	}
	c.Settings.Strict = s.Text == "true"
}

func (c *Config) setBaseline(s setting) {
	if !s.isString() || s.Text == "" {
		c.mistake(s.Word, "baseline is the path of a file, in quotes")
		return
	}
	c.Baseline = pathname.Resolve(c.Command.Dir, pathname.WithSlashes(s.Text))
}

func (c *Config) isCode(name document.Word) bool {
	return c.accept(name, codes.CheckSwitch(name.Text))
}

func (c *Config) switchCodes(s setting, on bool) {
	for _, name := range c.stringsOf(s) {
		if c.isCode(name) {
			c.Settings.enable(name.Text, on)
		}
	}
}

func (c *Config) setExclude(s setting) {
	for _, pattern := range c.stringsOf(s) {
		c.addExclude(pattern)
	}
}

// addExclude reads a pattern as .gitignore does: one without a slash before its end matches at any depth, and
// one that matches a folder takes all that is in it.
func (c *Config) addExclude(pattern document.Word) {
	text := strings.TrimRight(pathname.WithSlashes(pattern.Text), "/")
	g, err := pathname.ParseGlob(strings.TrimPrefix(path.Clean(text), "/"))
	switch {
	case !c.accept(pattern, err):
	case g[0] == "." || g[0] == ".." || strings.HasPrefix(text, "!"):
		c.mistake(pattern, "%q excludes nothing; name files or folders below this one, without !", pattern.Text)
	case strings.Contains(text, "/"):
		c.exclude = append(c.exclude, append(g, "**"))
	default:
		c.exclude = append(c.exclude, pathname.Glob{"**", g[0], "**"})
	}
}

var identifier = regexp.MustCompile(`^[\pL_$][\pL\pN_$]*$`)

func (c *Config) isFunction(name document.Word) bool {
	ok := identifier.MatchString(name.Text)
	if !ok {
		c.mistake(name, "%q is not the name of a function", name.Text)
	}
	return ok
}

// subject matches "lookup", "record.hint" and "stack.c:depth".
var subject = regexp.MustCompile(`^([^:/\\]+\.\w+:)?[\pL_$][\pL\pN_$]*(\.[\pL_$][\pL\pN_$]*)*$`)

func (c *Config) setAnyOrder(s setting) {
	for _, name := range c.stringsOf(s) {
		if !subject.MatchString(name.Text) {
			c.mistake(name, `%q is not the name of a variable, member or function; write it as "lookup", "record.hint" or "stack.c:depth"`, name.Text)
			continue
		}
		c.Settings.AnyOrder = append(c.Settings.AnyOrder, AnyOrder{name.Text, name.At.Position(), name.At.Offset})
	}
}

func (c *Config) setHandlers(s setting) {
	for _, name := range c.stringsOf(s) {
		if c.isFunction(name) {
			c.Settings.Handlers = append(c.Settings.Handlers, name.Text)
		}
	}
}

func (c *Config) setPartitions(s setting) {
	if !s.isArray() || slices.ContainsFunc(s.elements, func(group value) bool { return !group.isArray() }) {
		c.mistake(s.Word, `volatile-partitions takes an array of arrays of names, as in [["a", "b"], ["c"]]`)
		return
	}
	seen := map[string]bool{}
	for _, group := range s.elements {
		var names []string
		for _, name := range c.stringsOf(setting{s.keys, group}) {
			if seen[name.Text] {
				c.mistake(name, "%q is in a partition already", name.Text)
				continue
			}
			seen[name.Text] = true
			names = append(names, name.Text)
		}
		c.Settings.Partitions = append(c.Settings.Partitions, names)
	}
}

func (c *Config) setSeverity(code document.Word, s setting) {
	if !c.isCode(code) {
		return
	}
	switch severity := codes.Severity(s.Text); severity {
	case codes.Error, codes.Warning, codes.Information:
		c.Settings.Severities[code.Text] = severity
	default:
		c.mistake(s.Word, "unknown severity %q; valid severities are %s, %s, %s",
			s.Text, codes.Error, codes.Warning, codes.Information)
	}
}

func (c *Config) setEffects(function document.Word, s setting) {
	if !c.isFunction(function) {
		return
	}
	for _, notation := range c.stringsOf(s) {
		c.Settings.Effects = append(c.Settings.Effects, Effect{Function: function.Text, Notation: notation.Text, FilePosition: notation.At.Position()})
	}
}
