package pathname

import (
	"fmt"
	"path"
)

// Glob is a pattern for paths, one element for each segment. The element ** stands for any number of segments.
type Glob []string

// ParseGlob returns a pattern, or an error that lists the wildcards.
func ParseGlob(pattern string) (Glob, error) {
	g := Glob(Segments(pattern))
	for _, element := range g {
		if _, err := path.Match(element, ""); err != nil {
			return nil, fmt.Errorf("bad pattern %q; a pattern may use *, **, ? and [a-z]", pattern)
		}
	}
	return g, nil
}

// Matches reports whether a whole path fits.
func (g Glob) Matches(name string) bool {
	parts := Segments(name)
	isStar := func(i int) bool { return g[i] == "**" }
	return MatchesRun(len(g), len(parts), isStar, func(i, j int) bool { return matchesSegment(g[i], parts[j]) })
}

func matchesSegment(element, segment string) bool {
	ok, _ := path.Match(element, segment) // parseGlob has checked the element
	return ok
}
