package report

import (
	"slices"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
)

// HasNotice reports whether there is a notice of a kind.
func (r *Report) HasNotice(kind notice.Kind) bool {
	return slices.ContainsFunc(r.Notices, func(n input.Notice) bool { return n.Kind == kind })
}

func (r *Report) addItemNotices(placed preprocess.Placed, notices []notice.InItem) {
	for _, n := range notices {
		r.Notices = append(r.Notices, notice.Move(n, input.Where{Text: placed.LocateSpan(n.At)}))
	}
}

// addPreprocessorNotices places a missing header at the main file's own #include that led to it, where the user can act.
func (r *Report) addPreprocessorNotices(result *preprocess.Result) {
	missing, assumed := map[string]bool{}, map[string]bool{}
	for _, n := range result.Notices() {
		at := input.Where{Text: n.At.Location}
		switch {
		case n.Kind == notice.Skipped && n.At.System, n.Kind == notice.MissingInclude && missing[n.At.Header]:
			continue
		case n.Kind == notice.Assumption && (n.At.System || assumed[n.Message]):
			continue
		case n.Kind == notice.Assumption:
			assumed[n.Message] = true
		case n.Kind == notice.MissingInclude:
			missing[n.At.Header], at = true, input.InText(result.Main, n.At.Via)
		}
		r.Notices = append(r.Notices, notice.Move(n, at))
	}
}
