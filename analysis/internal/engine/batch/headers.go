package batch

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/notice"
)

// headerFiles returns what is left to check of the headers among the paths, once the sources have been analysed. One that
// is named, or that nothing includes, is checked whole.
//
// The functions of the others have been checked by their includers, but not their variants, which only a main file has:
//
//	static inline void put(int *a, int i) {
//	#ifdef FAST
//	    a[i] = i++;
//	#endif
//	}
func (c *check) headerFiles(headers []string, named map[string]bool) (files []*file) {
	hasFunctions := map[string]bool{}
	for function := range c.claimed {
		hasFunctions[function.path.String()] = true
	}
	for _, path := range headers {
		switch includers := c.includers[path]; {
		case named[path] || includers == nil || c.isSystemHeaderByPragma(path):
			files = append(files, &file{path: path, named: named[path]})
		case hasFunctions[path]:
			files = append(files, &file{path: path, includers: includers, variants: true})
		default:
			c.progress.Advance()
		}
	}
	return files
}

// isSystemHeaderByPragma reports whether a header may keep its includers from checking its functions.
func (c *check) isSystemHeaderByPragma(path string) bool {
	text, err := c.Inputs.Read(path)
	return err == nil && strings.Contains(text.String(), " system_header")
}

// lender returns the file whose flags and macros a header is read with, or "".
func (f *file) lender() string {
	if f.includers == nil {
		return ""
	}
	return input.Lender(f.path, f.includers)
}

// withoutRepeats drops from the report on a header's variants all that its includers have counted and noticed.
func withoutRepeats(r *report.Report) *report.Report {
	return &report.Report{Notices: slices.DeleteFunc(r.Notices, func(n input.Notice) bool { return n.Kind != notice.Internal })}
}
