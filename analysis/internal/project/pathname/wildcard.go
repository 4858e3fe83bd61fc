package pathname

// MatchesRun reports whether the elements of a pattern match all the parts of a text, both given by their number. A star
// stands for any number of parts, and any other element for one that fits it. After a mismatch it goes back only to the
// latest star, which suffices and keeps the work polynomial.
func MatchesRun(elements, parts int, isStar func(element int) bool, fits func(element, part int) bool) bool {
	star, resume := -1, 0
	i := 0
	for j := 0; j < parts; {
		switch {
		case i < elements && isStar(i):
			star, resume = i, j
			i++
		case i < elements && fits(i, j):
			i, j = i+1, j+1
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	for i < elements && isStar(i) {
		i++
	}
	return i == elements
}
