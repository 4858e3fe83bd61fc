package server

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

// The values of the setting scope.
const scopeWorkspace, scopeOpen = "workspace", "open"

// settings are the user's choices in the editor.
type settings struct {
	model, database, baseline, config, scope   string
	enable, disable, flags, compilers, exclude []string
	strict, noBaseline                         bool
	// folders holds, by URI, what is laid over these settings in each folder of the workspace.
	folders map[string]json.RawMessage
}

// layers holds the settings from initialization, and those in force after later ones were laid over them.
type layers struct {
	initial, current settings
	options          analysis.Options // what the workspace was last given
	// changes counts the times that settings came or were asked for, so that a late answer can be dropped.
	changes int
}

// overlay returns these settings with the members of a JSON object, bare or in its section, put in their place.
// It also reports whether the object said anything to this server.
func (c settings) overlay(raw []byte) (result settings, addressed bool, err error) {
	var members map[string]json.RawMessage
	if !isEmpty(raw) && json.Unmarshal(raw, &members) != nil {
		return c, true, fmt.Errorf("the settings must be an object, not %.40s", raw)
	}
	if section, ok := members[name]; ok {
		result, _, err = c.overlay(section)
		return result, true, err
	}
	for _, field := range []struct {
		key, kind string
		into      func(json.RawMessage) error
	}{
		{"model", "a string", replace(&c.model)},
		{"database", "a string", replace(&c.database)},
		{"baseline", "a string", replace(&c.baseline)},
		{"scope", "workspace or open", oneOf(&c.scope, scopeWorkspace, scopeOpen)},
		{"config", "a string", replace(&c.config)},
		{"noBaseline", "true or false", replace(&c.noBaseline)},
		{"exclude", "a list of strings", replace(&c.exclude)},
		{"strict", "true or false", replace(&c.strict)},
		{"enable", "a list of strings", replace(&c.enable)},
		{"disable", "a list of strings", replace(&c.disable)},
		{"flags", "a list of strings", replace(&c.flags)},
		{"folders", "an object", replace(&c.folders)},
		{"compilers", "a list of strings", replace(&c.compilers)},
	} {
		if value, ok := members[field.key]; ok {
			addressed = true
			if field.into(value) != nil {
				return c, true, fmt.Errorf("%s must be %s, not %.40s", field.key, field.kind, value)
			}
		}
	}
	return c, addressed, nil
}

// replace decodes into a fresh value, so that a list shared with another layer is not written to.
func replace[T any](field *T) func(json.RawMessage) error {
	return func(raw json.RawMessage) error {
		var fresh T
		if *field = fresh; isEmpty(raw) {
			return nil
		}
		return json.Unmarshal(raw, field)
	}
}

// oneOf is replace for a string that is empty or one of a few.
func oneOf(field *string, values ...string) func(json.RawMessage) error {
	return func(raw json.RawMessage) error {
		if err := replace(field)(raw); err != nil || *field == "" || slices.Contains(values, *field) {
			return err
		}
		return errors.ErrUnsupported
	}
}

// isEmpty takes all the empty values alike, because Lua and Emacs Lisp cannot tell them apart.
func isEmpty(raw []byte) bool { return slices.Contains([]string{"", "null", "{}", "[]"}, string(raw)) }

func (c settings) options(dir string) analysis.Options {
	return analysis.Options{
		Dir: dir, Model: c.model, Database: c.database, Baseline: c.baseline, NoBaseline: c.noBaseline, Config: c.config,
		Enable: c.enable, Disable: c.disable, Flags: c.flags, Compilers: c.compilers, Exclude: c.exclude, Strict: c.strict,
		Survey: c.scope != scopeOpen,
	}
}

func (s *session) options(c settings) (analysis.Options, error) {
	shared := c.options(s.dir())
	o := shared
	o.Roots, o.Columns, o.Cache, o.Logger = slices.Clone(s.roots), s.client.columns, s.cache, s.log
	o.FileSuppressions = true
	o.Folders = map[string]analysis.Options{}
	for _, root := range s.roots {
		own, _, err := c.overlay(c.ofFolder(root))
		if err != nil {
			return o, fmt.Errorf("in %s: %w", root, err)
		}
		o.Folders[root] = anchored(own.options(shared.Dir), shared, root)
	}
	// A folder inside one with settings of its own must not take those.
	if !slices.ContainsFunc(s.roots, func(root string) bool { return !reflect.DeepEqual(o.Folders[root], shared) }) {
		o.Folders = nil
	}
	return o, nil
}

func (c settings) ofFolder(root string) json.RawMessage {
	for spelling, own := range c.folders {
		if slices.Contains(filePaths(canonical(spelling)), root) {
			return own
		}
	}
	return nil
}

// anchored lets the relative paths in a folder's own settings start there. Those that it shares keep their meaning.
func anchored(own, shared analysis.Options, root string) analysis.Options {
	if !slices.Equal(own.Flags, shared.Flags) || !slices.Equal(own.Exclude, shared.Exclude) ||
		!slices.Equal(own.Compilers, shared.Compilers) {
		own.Dir = root
	}
	for path, common := range map[*string]string{&own.Database: shared.Database, &own.Baseline: shared.Baseline, &own.Config: shared.Config} {
		start := root
		if *path == common {
			start = shared.Dir
		}
		if *path != "" && start != own.Dir && !filepath.IsAbs(*path) {
			*path = filepath.Join(start, *path)
		}
	}
	return own
}

func (s *session) takeInitialSettings(raw []byte) {
	s.takeSettings(raw, nil)
	s.settings.initial = s.settings.current
}

// takeSettings lays settings over the initial ones, with those of the folders if they came apart. If they are wrong it
// tells the user, and nothing changes.
func (s *session) takeSettings(raw []byte, folders map[string]json.RawMessage) {
	s.settings.changes++
	next, _, err := s.settings.initial.overlay(raw)
	if len(folders) > 0 {
		next.folders = folders
	}
	if err == nil {
		err = s.configure(next)
	}
	if err != nil {
		s.complain("the settings are not applied: " + err.Error())
	}
}

func (s *session) configure(next settings) error {
	options, err := s.options(next)
	changed := !reflect.DeepEqual(options, s.settings.options)
	if err == nil && changed {
		err = s.workspace.Configure(options)
	}
	if err != nil {
		return err
	}
	s.settings.current, s.settings.options = next, options
	if !changed {
		return nil
	}
	s.analyseAll()
	s.watch.abandonPass() // it reads with the old flags, and perhaps in folders that are gone
	s.watch.reindex()
	return nil
}

func (s *session) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) (any, error) {
	// Settings that do not name the folders cannot be those of each.
	sent, addressed, _ := (settings{}).overlay(params.Settings)
	if s.client.hasConfiguration && (!addressed || len(s.roots) > 1 && sent.folders == nil) {
		return s.askForSettings(params.Settings), nil
	}
	s.takeSettings(params.Settings, nil)
	return nil, nil
}

// askForSettings returns the work of fetching the settings of the workspace and of each folder, for a client that can
// be asked. The settings that it has sent, if any, count if it has no answer.
func (s *session) askForSettings(sent []byte) any {
	if !s.client.hasConfiguration {
		return nil
	}
	s.settings.changes++
	asked, sent := s.settings.changes, slices.Clone(sent)
	items := []protocol.ConfigurationItem{{Section: new(name)}}
	for _, root := range s.roots {
		items = append(items, protocol.ConfigurationItem{Section: new(name), ScopeURI: new(uri.File(root))})
	}
	return later(func(ctx context.Context) (any, error) {
		var sections []protocol.LSPAny
		s.call(ctx, protocol.MethodWorkspaceConfiguration, &protocol.ConfigurationParams{Items: items}, &sections)
		folders := map[string]json.RawMessage{}
		for i, section := range sections[:min(len(sections), len(items))] {
			switch {
			case isEmpty(section):
			case i == 0:
				sent = section
			default:
				folders[string(*items[i].ScopeURI)] = json.RawMessage(section)
			}
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.settings.changes == asked && (len(sections) > 0 || !isEmpty(sent)) {
			s.takeSettings(sent, folders)
		}
		return nil, nil
	})
}
