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

// Matches reports whether a whole path fits. After a mismatch it goes back only to the latest **, which suffices and
// keeps the work polynomial.
func (g Glob) Matches(name string) bool {
	parts := Segments(name)
	star, resume := -1, 0
	i := 0
	for j := 0; j < len(parts); {
		switch {
		case i < len(g) && g[i] == "**":
			star, resume = i, j
			i++
		case i < len(g) && matchesSegment(g[i], parts[j]):
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	for i < len(g) && g[i] == "**" {
		i++
	}
	return i == len(g)
}

func matchesSegment(element, segment string) bool {
	ok, _ := path.Match(element, segment) // parseGlob has checked the element
	return ok
}
