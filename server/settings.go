package server

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

// settings are the user's choices in the editor.
type settings struct {
	model, database, baseline, config          string
	enable, disable, flags, compilers, exclude []string
	strict, noBaseline                         bool
}

// layers holds the settings from initialization, and those in force after later ones were laid over them.
type layers struct {
	initial, current settings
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
		{"config", "a string", replace(&c.config)},
		{"noBaseline", "true or false", replace(&c.noBaseline)},
		{"exclude", "a list of strings", replace(&c.exclude)},
		{"strict", "true or false", replace(&c.strict)},
		{"enable", "a list of strings", replace(&c.enable)},
		{"disable", "a list of strings", replace(&c.disable)},
		{"flags", "a list of strings", replace(&c.flags)},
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

// isEmpty takes all the empty values alike, because Lua and Emacs Lisp cannot tell them apart.
func isEmpty(raw []byte) bool { return slices.Contains([]string{"", "null", "{}", "[]"}, string(raw)) }

func (s *session) options(c settings) analysis.Options {
	return analysis.Options{
		Dir: s.dir(), Roots: slices.Clone(s.roots), Columns: s.client.columns, Cache: s.cache, Logger: s.log,
		Model: c.model, Database: c.database, Baseline: c.baseline, Enable: c.enable, Disable: c.disable, Flags: c.flags,
		Compilers: c.compilers, Strict: c.strict, Config: c.config, Exclude: c.exclude, NoBaseline: c.noBaseline,
	}
}

func (s *session) takeInitialSettings(raw []byte) {
	s.takeSettings(raw)
	s.settings.initial = s.settings.current
}

// takeSettings lays settings over the initial ones. If they are wrong it tells the user, and nothing changes.
func (s *session) takeSettings(raw []byte) {
	s.settings.changes++
	next, _, err := s.settings.initial.overlay(raw)
	if err == nil && !reflect.DeepEqual(next, s.settings.current) {
		err = s.configure(next)
	}
	if err != nil {
		s.complain("the settings are not applied: " + err.Error())
	}
}

func (s *session) configure(next settings) error {
	if err := s.workspace.Configure(s.options(next)); err != nil {
		return err
	}
	s.settings.current = next
	s.analyseAll()
	s.watch.abandonPass() // it reads with the old flags, and perhaps in folders that are gone
	s.watch.reindex()
	return nil
}

func (s *session) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) (any, error) {
	if _, addressed, _ := (settings{}).overlay(params.Settings); !addressed && s.client.hasConfiguration {
		return s.askForSettings(), nil
	}
	s.takeSettings(params.Settings)
	return nil, nil
}

// askForSettings returns the work of fetching the settings, for a client that can be asked.
func (s *session) askForSettings() any {
	if !s.client.hasConfiguration {
		return nil
	}
	s.settings.changes++
	asked := s.settings.changes
	return later(func(ctx context.Context) (any, error) {
		var sections []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(name)}}}
		if s.call(ctx, protocol.MethodWorkspaceConfiguration, params, &sections) && len(sections) == 1 {
			s.mu.Lock()
			defer s.mu.Unlock()
			if s.settings.changes == asked {
				s.takeSettings(sections[0])
			}
		}
		return nil, nil
	})
}
