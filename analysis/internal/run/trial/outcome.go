package trial

import (
	"cmp"
	"maps"
	"slices"

	"seqpoint/analysis/internal/run/interp"
)

// Verdict is what the trials of two operands have shown.
type Verdict uint8

// The verdicts.
const (
	// CannotTell: too few trials came to their end with the operands meeting, or their results are unclear.
	CannotTell Verdict = iota
	// Agree: the operands meet, and give the same in both orders.
	Agree
	// Numbering: the orders differ only in the serial numbers or positions of new things.
	Numbering
	// MayDiffer: the orders differ in a few states, which may be ones that the program is never in.
	MayDiffer
	// Differ: an operand gives, makes or stores something else in many states.
	Differ
)

// Outcome is what running two operands has shown. It is immutable.
type Outcome struct {
	Verdict Verdict
	// Met says that the operands have met in some trial.
	Met bool
	// Emits says that an operand has stored something other than its result where the other left off, as in a buffer for output.
	Emits bool
	// Reallocates says that an operand has called realloc. That moves nothing in a trial.
	Reallocates bool
	// Writes are those by which the operands met in the trials that show the verdict, the most frequent first.
	Writes []Write
	// InResult says that a scalar result differs, and InContents that something does to which a result leads, or which is stored.
	InResult, InContents bool
	// Obstacle says why a trial has ended early, if one has.
	Obstacle string
	Steps    int
}

// Write is a write by which one operand affects the other.
type Write struct {
	interp.Write
	// ByFirst says that the operand which comes first in the source makes it.
	ByFirst bool
}

// How many trials it takes to show something.
const (
	enoughDiffering = 3
	enoughNumbered  = 4
	enoughAgreeing  = 12
	// Beyond so many, more are run only while some branch is left to explore.
	manyMeetings = 24
)

// tally counts the trials of one search.
type tally struct {
	completed int // the trials that came to their end
	met       int // those of them in which the operands met
	deadEnds  int // the attempts that were not understood or took too long
	by        [computed + 1]int
	// The blind ones agree, but may owe that to a function that is not in sight. The lopsided ones report an error only in the
	// order that is not that of the source.
	blind, lopsided    int
	writes             [computed + 1]map[Write]int
	emits, reallocates bool
	obstacle           *interp.Stop
}

func (t *tally) noteStop(stop *interp.Stop) {
	if stop.Reason == interp.Unsupported || stop.Reason == interp.Exhausted {
		t.deadEnds++
	}
	if t.obstacle == nil || t.obstacle.Reason != interp.Unsupported && stop.Reason == interp.Unsupported {
		t.obstacle = stop
	}
}

// note counts a trial in which the operands have met.
func (t *tally) note(d difference, orders [2]*order) {
	isBlind, writes := false, map[Write]bool{}
	for _, in := range orders {
		t.emits = t.emits || in.emits()
		for i, layer := range in.layers {
			isBlind, t.reallocates = isBlind || layer.Blind, t.reallocates || layer.Reallocates
			for w, isRead := range layer.Conflicts(in.layers[1-i]) {
				if isRead || d == same {
					writes[Write{w, i == 0}] = true
				}
			}
		}
	}
	if t.met++; d == same && isBlind {
		t.blind++
		return
	}
	if t.by[d]++; t.writes[d] == nil {
		t.writes[d] = map[Write]int{}
	}
	for w := range writes {
		t.writes[d][w]++
	}
}

func (t *tally) differing() int { return t.by[stored] + t.by[steered] + t.by[inside] + t.by[computed] }

// hasDiffered reports whether enough trials differ, and more than a tenth of them.
func (t *tally) hasDiffered() bool {
	return t.differing() >= enoughDiffering && 10*t.differing() > t.met
}

func (t *tally) isSettled(isExplored bool) bool {
	return t.hasDiffered() || t.met >= manyMeetings && (isExplored || t.differing()+t.by[once] > 0 || t.by[numbered] > t.by[same])
}

func (t *tally) verdict() Verdict {
	doubtful := t.by[passing] + t.blind + t.lopsided
	switch {
	case t.hasDiffered():
		return Differ
	case t.differing()+t.by[once] > 0, 2*t.by[passing] > t.by[same]+t.by[numbered]:
		return MayDiffer
	case t.by[numbered] >= enoughNumbered && t.by[numbered] >= 2*(t.by[unclear]+t.lopsided):
		return Numbering
	case t.by[same] >= enoughAgreeing && t.by[same] >= 2*doubtful && t.by[unclear]+t.by[numbered] == 0:
		return Agree
	}
	return CannotTell
}

func (t *tally) outcome() *Outcome {
	o := &Outcome{Verdict: t.verdict(), Met: t.met > 0, Emits: t.emits, Reallocates: t.reallocates,
		InResult: t.by[steered]+t.by[computed] > 0, InContents: t.by[stored]+t.by[inside] > 0}
	if t.obstacle != nil {
		o.Obstacle = t.obstacle.Error()
	}
	counts := map[Write]int{}
	for d, writes := range t.writes {
		shows := [...]bool{Agree: d == int(same), Numbering: d == int(numbered), MayDiffer: d >= int(once) || d == int(passing), Differ: d >= int(stored)}
		for w, count := range writes {
			if shows[o.Verdict] {
				counts[w] += count
			}
		}
	}
	o.Writes = slices.SortedFunc(maps.Keys(counts), func(a, b Write) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.String(), b.String()))
	})
	return o
}

func (w Write) String() string {
	operand := map[bool]string{true: "first", false: "second"}[w.ByFirst]
	return operand + " " + w.Function.String() + ": " + w.Record.String() + "." + w.Name.String()
}
