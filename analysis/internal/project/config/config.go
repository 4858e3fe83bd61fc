package config

import (
	"cmp"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/options"
)

// Config is a .seqpoint.toml. A mistake costs only the value that it is in.
type Config struct {
	Command  command.Command // its flags, and its folder
	Model    string
	Baseline string // its path
	Settings *Settings
	exclude  []pathname.Glob
	outer    *Config // the next one up, or nil
	Notices  document.Notices
}

// Default returns what holds where there is no file: the defaults, and the user's options.
func Default(o options.Options) *Config {
	c := newConfiguration(o.Dir).overriddenBy(o)
	for _, pattern := range document.WordsAt(document.Spot{}, o.Exclude) {
		c.addExclude(pattern)
	}
	return c
}

// Read is Parse for a file on disk. One that cannot be read sets nothing, and gives a notice.
func Read(d *document.Disk, path string, outer *Config, o options.Options) *Config {
	file, err := d.Read(path)
	if err != nil {
		c := newConfiguration(filepath.Dir(path))
		c.outer, c.Notices = outer, document.Notices{document.Unreadable(path, err)}
		return c.overriddenBy(o)
	}
	return Parse(file, outer, o)
}

// Parse reads a file and applies the user's options. Of the next configuration up, only the exclusions count.
func Parse(file *document.Document, outer *Config, o options.Options) *Config {
	c := newConfiguration(filepath.Dir(file.Path))
	c.outer = outer
	c.parse(file)
	return c.overriddenBy(o)
}

func newConfiguration(dir string) *Config {
	settings := &Settings{Enabled: map[string]bool{}, Severities: map[string]codes.Severity{}}
	for _, code := range codes.All {
		settings.enable(code.Name, code.Enabled)
	}
	return &Config{Command: command.Command{Dir: dir}, Settings: settings}
}

// overriddenBy applies the user's options, and returns c.
func (c *Config) overriddenBy(options options.Options) *Config {
	c.Model = cmp.Or(options.Model, c.Model)
	if c.Baseline = cmp.Or(options.Baseline, c.Baseline); options.NoBaseline {
		c.Baseline = ""
	}
	c.Settings.Strict = c.Settings.Strict || options.Strict
	for _, code := range options.Enable {
		c.Settings.enable(code, true)
	}
	for _, code := range options.Disable {
		c.Settings.enable(code, false)
	}
	return c
}

// Excludes reports whether this configuration or one above it excludes a path. So a vendored tree cannot bring itself
// back in.
func (c *Config) Excludes(path string) bool {
	for ; c != nil; c = c.outer {
		rest, ok := pathname.Below(c.Command.Dir, path)
		if ok && slices.ContainsFunc(c.exclude, func(g pathname.Glob) bool { return g.Matches(rest) }) {
			return true
		}
	}
	return false
}
