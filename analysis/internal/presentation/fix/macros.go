package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// macros knows the definitions that macros have at one item, in all configurations.
type macros struct {
	unit    *Unit
	index   int // of the item
	known   map[source.Name][]preprocess.Macro
	varying map[source.Name]bool // the answers of varies
}

func (m *macros) definitions(name source.Name) []preprocess.Macro {
	all, ok := m.known[name]
	if !ok {
		all = m.unit.result.Definitions(name, m.index)
		m.known[name] = all
	}
	return all
}

func (m *macros) isMacro(name source.Name) bool { return len(m.definitions(name)) > 0 }

// hasRival reports whether a name has a definition as a macro in some configurations that it lacks in others.
func (m *macros) hasRival(name source.Name) bool {
	all := m.definitions(name)
	return len(all) > 1 || len(all) == 1 && all[0].Optional
}

// varies reports whether a name, or a macro that it may expand to, has a rival.
func (m *macros) varies(name source.Name) bool {
	answer, ok := m.varying[name]
	if !ok {
		answer = m.reaches(name, m.hasRival)
		m.varying[name] = answer
	}
	return answer
}

// reaches reports whether a test holds for a name, or for one that it may expand to in any configuration.
func (m *macros) reaches(name source.Name, test func(source.Name) bool) bool {
	seen := map[source.Name]bool{name: true}
	for pending := []source.Name{name}; len(pending) > 0; pending = pending[1:] {
		if test(pending[0]) {
			return true
		}
		for _, d := range m.definitions(pending[0]) {
			for _, t := range d.Body {
				if t.Kind == token.Identifier && !seen[t.Text] && !slices.Contains(d.Parameters, t.Text) {
					seen[t.Text], pending = true, append(pending, t.Text)
				}
			}
		}
	}
	return false
}

// mayHold reports whether a macro's expansion may have some kind of token in any configuration.
func (m *macros) mayHold(name source.Name, kind func(token.Token) bool) bool {
	return m.reaches(name, func(inner source.Name) bool {
		return slices.ContainsFunc(m.definitions(inner), func(d preprocess.Macro) bool { return slices.ContainsFunc(d.Body, kind) })
	})
}

// rivalBehind returns a macro through which a token may be another in some configuration, or zero.
func (it *item) rivalBehind(t token.Token) (rival source.Name) {
	if t.Kind == token.Identifier && it.hasRival(t.Text) {
		return t.Text
	}
	if t.Macro == 0 {
		return 0
	}
	if it.hasRival(t.Macro) {
		return t.Macro
	}
	if t.File == 0 {
		it.reaches(it.outline().lexemes[it.outline().at(t.Start)].Text, func(name source.Name) bool {
			if it.hasRival(name) && it.reaches(name, func(inner source.Name) bool { return inner == t.Macro }) {
				rival = name
			}
			return rival != 0
		})
	}
	return rival
}

func isBuiltin(name source.Name) bool { return strings.HasPrefix(name.String(), "__builtin_") }
