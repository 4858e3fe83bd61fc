package project

import (
	"cmp"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/options"
)

// configuration is a .seqpoint.toml. A mistake costs only the value that it is in.
type configuration struct {
	command  command // its flags, and its folder
	model    string
	baseline string // its path
	settings *Settings
	exclude  []glob
	outer    *configuration // the next one up, or nil
	notices  notices
}

// unconfigured returns what holds where there is no file: the defaults, and the user's options.
func unconfigured(o options.Options) *configuration {
	c := newConfiguration(o.Dir).overriddenBy(o)
	for _, pattern := range argumentsAt(spot{}, o.Exclude) {
		c.addExclude(pattern)
	}
	return c
}

// readConfiguration is Parse for a file on disk. One that cannot be read sets nothing, and gives a notice.
func readConfiguration(d *disk, path string, outer *configuration, o options.Options) *configuration {
	file, err := d.read(path)
	if err != nil {
		c := newConfiguration(filepath.Dir(path))
		c.outer, c.notices = outer, notices{unreadable(path, err)}
		return c.overriddenBy(o)
	}
	return parseConfiguration(file, outer, o)
}

// parseConfiguration reads a file and applies the user's options. Of the next configuration up, only the exclusions count.
func parseConfiguration(file *document, outer *configuration, o options.Options) *configuration {
	c := newConfiguration(filepath.Dir(file.path))
	c.outer = outer
	c.parse(file)
	return c.overriddenBy(o)
}

func newConfiguration(dir string) *configuration {
	settings := &Settings{Enabled: map[string]bool{}, Severities: map[string]codes.Severity{}}
	for _, code := range codes.All {
		settings.enable(code.Name, code.Enabled)
	}
	return &configuration{command: command{dir: dir}, settings: settings}
}

// overriddenBy applies the user's options, and returns c.
func (c *configuration) overriddenBy(options options.Options) *configuration {
	c.model = cmp.Or(options.Model, c.model)
	if c.baseline = cmp.Or(options.Baseline, c.baseline); options.NoBaseline {
		c.baseline = ""
	}
	c.settings.Strict = c.settings.Strict || options.Strict
	for _, code := range options.Enable {
		c.settings.enable(code, true)
	}
	for _, code := range options.Disable {
		c.settings.enable(code, false)
	}
	return c
}

// excludes reports whether this configuration or one above it excludes a path. So a vendored tree cannot bring itself
// back in.
func (c *configuration) excludes(path string) bool {
	for ; c != nil; c = c.outer {
		rest, ok := below(c.command.dir, path)
		if ok && slices.ContainsFunc(c.exclude, func(g glob) bool { return g.matches(rest) }) {
			return true
		}
	}
	return false
}
