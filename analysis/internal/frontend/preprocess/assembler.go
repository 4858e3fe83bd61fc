package preprocess

import "strings"

// markAssembler obeys the words with which embedded compilers bracket assembler, after # or #pragma, and reports
// whether the word was one. The tokens between are dropped; conditionals and definitions there still count.
func (r *reader) markAssembler(word string) bool {
	switch {
	case strings.EqualFold(word, "asm"):
		r.pragmas.assembler = true
	case strings.EqualFold(word, "endasm"), strings.EqualFold(word, "asmend"):
		r.pragmas.assembler = false
	default:
		return false
	}
	return true
}
