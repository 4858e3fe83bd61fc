package batch

import (
	"slices"
	"sync"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// claim identifies a function in a header. Only the first file that includes it checks it.
type claim struct {
	path source.Name
	hash source.Hash
}

// offer is a function in a header that a file includes, with its index among that file's items.
type offer struct {
	claim
	index int
}

func offersOf(result *preprocess.Result) (offers []offer) {
	for i, placed := range result.Items(0, result.Len()) {
		if !placed.Main && !placed.System && !placed.Optional && placed.Body != 0 {
			offers = append(offers, offer{claim{source.Intern(placed.File.Path), placed.Hash}, i})
		}
	}
	return offers
}

// unclaimed returns the indexes of the offered functions that no earlier file checks. It must be the file's turn.
func (c *check) unclaimed(offers []offer) (indexes []int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	seen := map[claim]bool{}
	for _, o := range offers {
		if !c.claimed[o.claim] && !seen[o.claim] && !c.Inputs.Environment().Excluded(o.path.String()) {
			indexes, seen[o.claim] = append(indexes, o.index), true
		}
	}
	return indexes
}

// turn is a file's place in the order of making claims, so that the outcome is the same in every run.
type turn struct {
	start <-chan struct{}
	end   func() // waits for the start; it may be called more than once
}

// newTurns returns so many turns, of which the first has started.
func newTurns(n int) []turn {
	turns, next := make([]turn, n), make(chan struct{})
	close(next)
	for i := range turns {
		start, done := next, make(chan struct{})
		turns[i], next = turn{start, sync.OnceFunc(func() {
			<-start
			close(done)
		})}, done
	}
	return turns
}

// claim returns the indexes of the header functions that a file is to check, and ends its turn.
func (c *check) claim(t turn, offers []offer) []int {
	<-t.start
	defer t.end()
	claimed := c.unclaimed(offers)
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, o := range offers {
		c.claimed[o.claim] = true
	}
	return claimed
}

// reclaim is claim for a file that has been analysed before. It does nothing, and reports false, if the file would now
// have to check other functions.
func (c *check) reclaim(t turn, offers []offer, claimed []int) bool {
	<-t.start
	if !c.guesses && !slices.Equal(c.unclaimed(offers), claimed) {
		return false
	}
	c.claim(t, offers)
	return true
}
