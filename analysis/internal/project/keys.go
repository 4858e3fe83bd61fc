package project

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/notice"
)

// key is a key at the top of the file. It has either a value, or a table of values by name.
type key struct {
	name      string
	set       func(c *configuration, s setting)
	setMember func(c *configuration, name argument, s setting)
}

var keys = []key{
	{name: "flags", set: (*configuration).setFlags},
	{name: "model", set: (*configuration).setModel},
	{name: "strict", set: (*configuration).setStrict},
	{name: "enable", set: func(c *configuration, s setting) { c.switchCodes(s, true) }},
	{name: "disable", set: func(c *configuration, s setting) { c.switchCodes(s, false) }},
	{name: "exclude", set: (*configuration).setExclude},
	{name: "baseline", set: (*configuration).setBaseline},
	{name: "signal-handlers", set: (*configuration).setHandlers},
	{name: "volatile-partitions", set: (*configuration).setPartitions},
	{name: "severity", setMember: (*configuration).setSeverity},
	{name: "effects", setMember: (*configuration).setEffects},
}

func (c *configuration) parse(file *document) {
	rejected := map[string]bool{} // so that a wrong table is one mistake, whatever it holds
	for _, s := range parseTOML(file, &c.notices) {
		if name := s.keys[0].text; !rejected[name] {
			rejected[name] = !c.apply(s)
		}
	}
}

// apply reports whether the first key of a setting is known and has a value of the right shape.
func (c *configuration) apply(s setting) bool {
	top := s.keys[0]
	k, ok := findKey(top.text)
	switch {
	case !ok:
		c.mistake(top, "unknown key %q; valid keys are %s", top.text, keyNames())
	case k.set != nil && len(s.keys) == 1 && !s.isTable():
		k.set(c, s)
		return true
	case k.set != nil:
		c.mistake(top, "%s is not a table; write %[1]s = ...", top.text)
	case len(s.keys) == 1 && !s.isTable():
		c.mistake(top, "%s is a table; write [%[1]s] with name = value on the lines below", top.text)
	default:
		c.applyMember(k, s)
		return true
	}
	return false
}

func (c *configuration) applyMember(k key, s setting) {
	if len(s.keys) == 1 {
		return
	}
	name := s.keys[1]
	if inner, ok := findKey(name.text); ok && inner.set != nil && (k.name != "effects" || s.isArray()) {
		c.mistake(name, "%s is inside [%s] here; move it above the first table", name.text, k.name)
	} else if len(s.keys) > 2 {
		c.mistake(s.keys[2], "%s.%s has no keys of its own", k.name, name.text)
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

func keyNames() string {
	names := make([]string, len(keys))
	for i, k := range keys {
		names[i] = k.name
	}
	return strings.Join(names, ", ")
}

func (c *configuration) mistake(at argument, format string, args ...any) {
	c.notices.add(notice.Configuration, at.at, format, args...)
}

// accept reports an error as a mistake, and returns whether there was none.
func (c *configuration) accept(at argument, err error) bool {
	if err != nil {
		c.mistake(at, "%v", err)
	}
	return err == nil
}

// stringsOf returns the elements of an array of strings. One string is taken for an array of one.
func (c *configuration) stringsOf(s setting) []argument {
	elements := s.elements
	if !s.isArray() {
		elements = []value{s.value}
	}
	var texts []argument
	for _, e := range elements {
		if e.isString() {
			texts = append(texts, e.argument)
		} else {
			c.mistake(e.argument, "%s takes a string or an array of strings", s.keys[len(s.keys)-1].text)
		}
	}
	return texts
}

func (c *configuration) setFlags(s setting) {
	if !s.isString() {
		c.command.arguments = c.stringsOf(s)
		return
	}
	words, closed := quotingOf("", "").split(s.text)
	if !closed {
		c.mistake(s.argument, "a quote is not closed in flags")
	}
	c.command.arguments = argumentsAt(s.at, words)
}

func (c *configuration) setModel(s setting) {
	if _, err := order.LookupModel(s.text); c.accept(s.argument, err) {
		c.model = s.text
	}
}

func (c *configuration) setStrict(s setting) {
	if s.kind != unstable.Bool {
		c.mistake(s.argument, "strict is true or false, without quotes")
		return
	}
	c.settings.Strict = s.text == "true"
}

func (c *configuration) setBaseline(s setting) {
	if !s.isString() || s.text == "" {
		c.mistake(s.argument, "baseline is the path of a file, in quotes")
		return
	}
	c.baseline = resolve(c.command.dir, withSlashes(s.text))
}

func (c *configuration) isCode(name argument) bool {
	return c.accept(name, codes.CheckSwitch(name.text))
}

func (c *configuration) switchCodes(s setting, on bool) {
	for _, name := range c.stringsOf(s) {
		if c.isCode(name) {
			c.settings.enable(name.text, on)
		}
	}
}

func (c *configuration) setExclude(s setting) {
	for _, pattern := range c.stringsOf(s) {
		c.addExclude(pattern)
	}
}

// addExclude reads a pattern as .gitignore does: one without a slash before its end matches at any depth, and
// one that matches a folder takes all that is in it.
func (c *configuration) addExclude(pattern argument) {
	text := strings.TrimRight(withSlashes(pattern.text), "/")
	g, err := parseGlob(strings.TrimPrefix(path.Clean(text), "/"))
	switch {
	case !c.accept(pattern, err):
	case g[0] == "." || g[0] == ".." || strings.HasPrefix(text, "!"):
		c.mistake(pattern, "%q excludes nothing; name files or folders below this one, without !", pattern.text)
	case strings.Contains(text, "/"):
		c.exclude = append(c.exclude, append(g, "**"))
	default:
		c.exclude = append(c.exclude, glob{"**", g[0], "**"})
	}
}

var identifier = regexp.MustCompile(`^[\pL_$][\pL\pN_$]*$`)

func (c *configuration) isFunction(name argument) bool {
	ok := identifier.MatchString(name.text)
	if !ok {
		c.mistake(name, "%q is not the name of a function", name.text)
	}
	return ok
}

func (c *configuration) setHandlers(s setting) {
	for _, name := range c.stringsOf(s) {
		if c.isFunction(name) {
			c.settings.Handlers = append(c.settings.Handlers, name.text)
		}
	}
}

func (c *configuration) setPartitions(s setting) {
	if !s.isArray() || slices.ContainsFunc(s.elements, func(group value) bool { return !group.isArray() }) {
		c.mistake(s.argument, `volatile-partitions takes an array of arrays of names, as in [["a", "b"], ["c"]]`)
		return
	}
	seen := map[string]bool{}
	for _, group := range s.elements {
		var names []string
		for _, name := range c.stringsOf(setting{s.keys, group}) {
			if seen[name.text] {
				c.mistake(name, "%q is in a partition already", name.text)
				continue
			}
			seen[name.text] = true
			names = append(names, name.text)
		}
		c.settings.Partitions = append(c.settings.Partitions, names)
	}
}

func (c *configuration) setSeverity(code argument, s setting) {
	if !c.isCode(code) {
		return
	}
	switch severity := codes.Severity(s.text); severity {
	case codes.Error, codes.Warning, codes.Information:
		c.settings.Severities[code.text] = severity
	default:
		c.mistake(s.argument, "unknown severity %q; valid severities are %s, %s, %s",
			s.text, codes.Error, codes.Warning, codes.Information)
	}
}

func (c *configuration) setEffects(function argument, s setting) {
	if !c.isFunction(function) {
		return
	}
	for _, notation := range c.stringsOf(s) {
		c.settings.Effects = append(c.settings.Effects, Effect{Function: function.text, Notation: notation.text, FilePosition: notation.at.place()})
	}
}
