package command

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/document"
)

// WithoutFlags removes as clangd does: the name of an option takes it with any value, and a final * stands for any end.
func WithoutFlags(arguments []document.Word, patterns []string) (kept []document.Word) {
	for i := 0; i < len(arguments); i++ {
		text := arguments[i].Text
		o, joined := cutOption(gnuOptions, text)
		removed := slices.ContainsFunc(patterns, func(pattern string) bool {
			prefix, open := strings.CutSuffix(pattern, "*")
			return text == pattern || open && strings.HasPrefix(text, prefix) || o != nil && o.name == pattern ||
				strings.HasSuffix(pattern, "=") && strings.HasPrefix(text, pattern)
		})
		if !removed {
			kept = append(kept, arguments[i])
		} else if o != nil && joined == "" {
			i++
		}
	}
	return kept
}
