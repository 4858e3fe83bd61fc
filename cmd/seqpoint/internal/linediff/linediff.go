// Package linediff compares two lists of lines, and writes the difference as a patch.
//
// It finds a longest common subsequence by the greedy algorithm of Myers ("An O(ND) Difference Algorithm and Its
// Variations"). Lines that only one list has are taken out first, so that the usual edit costs linear time.
package linediff

import "slices"

// maxDistance bounds the lines that are moved, or added or removed while a copy of them stays. Past it, all lines
// between the first and the last difference count as changed.
const maxDistance = 4000

// Hunk says that before[OldStart:OldEnd] became after[NewStart:NewEnd].
type Hunk struct{ OldStart, OldEnd, NewStart, NewEnd int }

// Compare returns the hunks in order. Equal lines lie between any two.
func Compare(before, after []string) (hunks []Hunk) {
	start, oldEnd, newEnd := 0, len(before), len(after)
	for start < oldEnd && start < newEnd && before[start] == after[start] {
		start++
	}
	for oldEnd > start && newEnd > start && before[oldEnd-1] == after[newEnd-1] {
		oldEnd, newEnd = oldEnd-1, newEnd-1
	}
	a, oldIndexes := shared(before[start:oldEnd], after[start:newEnd])
	b, newIndexes := shared(after[start:newEnd], before[start:oldEnd])
	oldNext, newNext := start, start
	reach := func(i, j int) {
		if i > oldNext || j > newNext {
			hunks = append(hunks, Hunk{oldNext, i, newNext, j})
		}
		oldNext, newNext = i+1, j+1
	}
	for _, p := range commonSubsequence(a, b) {
		reach(start+oldIndexes[p.x], start+newIndexes[p.y])
	}
	reach(oldEnd, newEnd)
	return hunks
}

// shared returns those lines of a list that another has too, with their indexes.
func shared(list, other []string) (lines []string, indexes []int) {
	inOther := make(map[string]bool, len(other))
	for _, line := range other {
		inOther[line] = true
	}
	for i, line := range list {
		if inOther[line] {
			lines, indexes = append(lines, line), append(indexes, i)
		}
	}
	return lines, indexes
}

// pair says that a[x] and b[y] are one line.
type pair struct{ x, y int }

// commonSubsequence returns nothing if the lists are more than maxDistance apart.
func commonSubsequence(a, b []string) []pair {
	// rows[d][i] is the greatest x that i removals and d-i additions reach. There y is x - (2i - d).
	var rows [][]int32
	for d := range maxDistance + 1 {
		row := make([]int32, d+1)
		for i := range row {
			x, _ := stepTo(rows, d, i)
			y := x - (2*i - d)
			for x < len(a) && y < len(b) && a[x] == b[y] {
				x, y = x+1, y+1
			}
			row[i] = int32(x)
			if x == len(a) && y == len(b) {
				return traceBack(append(rows, row), i)
			}
		}
		rows = append(rows, row)
	}
	return nil
}

// stepTo returns the x just after the last edit of the best path to rows[d][i], and that path's index in the row before.
func stepTo(rows [][]int32, d, i int) (x, from int) {
	switch {
	case d == 0:
		return 0, 0
	case i == 0 || i < d && rows[d-1][i-1] < rows[d-1][i]:
		return int(rows[d-1][i]), i
	}
	return int(rows[d-1][i-1]) + 1, i - 1
}

func traceBack(rows [][]int32, i int) (pairs []pair) {
	for d, row := range slices.Backward(rows) {
		start, from := stepTo(rows, d, i)
		for x := int(row[i]) - 1; x >= start; x-- {
			pairs = append(pairs, pair{x, x - (2*i - d)})
		}
		i = from
	}
	slices.Reverse(pairs)
	return pairs
}
