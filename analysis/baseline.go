package analysis

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/source"
)

func entryOf(f Finding) baseline.Entry {
	return baseline.Entry{File: f.File, Function: f.Function, Code: f.Code, Expression: f.Text}
}

// applyBaselines takes out the findings that the baselines accept. With checked, the files of a check, it also notes
// the entries that no finding needs any more.
func (r *Report) applyBaselines(baselines []*baseline.Baseline, checked []string) {
	for _, b := range baselines {
		entries := make([]baseline.Entry, len(r.Findings))
		for i, f := range r.Findings {
			entries[i] = entryOf(f)
		}
		accepted, left := b.Match(entries)
		var kept []Finding
		for i, f := range r.Findings {
			if !accepted[i] {
				kept = append(kept, f)
			}
		}
		r.Stats.Baselined, r.Findings = r.Stats.Baselined+len(r.Findings)-len(kept), kept
		for _, e := range left {
			if checked != nil && isSettledBy(e, checked) {
				message := fmt.Sprintf("%s is in the baseline but is gone: `%s`", e.Code, e.Expression)
				if e.Function != "" {
					message += " in " + e.Function
				}
				r.Notices = append(r.Notices, Notice{Location{File: e.File}, NoticeBaseline, message})
			}
		}
	}
}

// isSettledBy reports whether a check of some files, which are sorted, decides if an entry is still needed: its file
// was checked, or is gone.
func isSettledBy(e baseline.Entry, checked []string) bool {
	_, found := slices.BinarySearch(checked, e.File)
	return found || !source.StampOf(e.File).Exists()
}

// Baseline returns the text of a baseline file at a path that accepts the findings of a check. It keeps what the file
// there now has for other files than those checked. The check must have been made with Options.NoBaseline.
func (r *Report) Baseline(path string) ([]byte, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	b := &baseline.Baseline{Path: path}
	switch old, err := baseline.Read(path); {
	case err == nil:
		b.Entries = slices.DeleteFunc(old.Entries, func(e baseline.Entry) bool { return isSettledBy(e, r.Checked) })
	case !errors.Is(err, fs.ErrNotExist) && source.StampOf(path).Size > 0:
		return nil, err
	}
	for _, f := range r.Findings {
		b.Entries = append(b.Entries, entryOf(f))
	}
	return b.Bytes(), nil
}
