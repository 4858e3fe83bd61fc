package preprocess

import (
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
)

// history is the macro table of a translation unit at every time, where time counts writes. Results share it for as
// long as edits leave the writes alone. It is built when first needed, which a run without edits may never do.
type history struct {
	build    sync.Once
	latest   map[source.Name]int32 // one more than the time of each name's last write
	versions []version             // by time
}

type version struct {
	macro   *macro
	earlier int32 // one more than the time of the name's previous write
}

func (r *Result) past() *history {
	h := r.history
	h.build.Do(func() {
		count := r.end().writes
		h.latest, h.versions = make(map[source.Name]int32, count), make([]version, 0, count)
		for s := range r.placements.from(cursor{}) {
			for _, w := range s.stretch.writes {
				h.versions = append(h.versions, version{w.macro, h.latest[w.name]})
				h.latest[w.name] = int32(len(h.versions))
			}
		}
	})
	return h
}

// before returns the time of the last write to a name before now, or -1.
func (h *history) before(name source.Name, now int32) int32 {
	time := h.latest[name] - 1
	for time >= now {
		time = h.versions[time].earlier - 1
	}
	return time
}

func (h *history) meaning(name source.Name, now int32) *macro {
	if time := h.before(name, now); time >= 0 {
		return h.versions[time].macro
	}
	return nil
}

// Definition locates the name in the #define that a macro had at an item. Predefined macros have no place.
func (r *Result) Definition(name source.Name, index int) (Location, bool) {
	h := r.past()
	var wanted *macro
	// The item itself may end with an #undef, and a write that restores a meaning has no place.
	now := r.placements.at(r.placementOfItem(index)).end().writes
	if r.historyEnd > 0 {
		now = min(now, r.historyEnd)
	}
	if c := r.At(index).Condition; c.Inactive() {
		wanted, _ = bestMeaning(c, h.meaning(name, now), h.meaning(shadowOf(name), now), false)
		if wanted != nil && wanted.condition.Inactive() {
			name = shadowOf(name)
		}
	}
	for time := h.before(name, now); time >= 0; time = h.versions[time].earlier - 1 {
		if wanted == nil {
			wanted = h.versions[time].macro
		}
		s := r.placements.at(r.placements.find(func(s placement) bool { return s.end().writes > time }))
		if w := s.stretch.writes[time-s.writes]; w.at != (localRange{}) && w.macro.hash == wanted.hash {
			if s.in.virtual {
				break
			}
			return r.locate(s, w.at), true
		}
	}
	return Location{}, false
}

// Predefined returns the replacement text that the configuration gives a macro.
func (r *Result) Predefined(name string) (string, bool) {
	var meaning *macro
	wanted := source.Intern(name)
	for s := range r.placements.from(cursor{}) {
		if s.writes >= r.configured {
			break
		}
		for i := range s.stretch.writes {
			if w := &s.stretch.writes[i]; w.name == wanted {
				meaning = w.macro
			}
		}
	}
	if meaning == nil || meaning.builtin != notBuiltin {
		return "", false
	}
	return strings.TrimSpace(meaning.text), true
}
