package flow

// Flood marks all that can be reached from the start, asking once for the neighbours of each.
func Flood(start int32, size int, neighbours func(int32) []int32) []bool {
	reached := make([]bool, size)
	for stack := []int32{start}; len(stack) > 0; {
		at := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[at] {
			reached[at] = true
			stack = append(stack, neighbours(at)...)
		}
	}
	return reached
}
