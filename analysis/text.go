package analysis

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Decode returns the text of a file as saved in any encoding, as Workspace.OpenReader reads it.
func Decode(saved []byte) (string, error) { return source.Decode(saved) }

// RealPath returns the one name of a file that links give several. The file need not exist.
func RealPath(path string) string { return source.RealPath(path) }

// Text returns the whole text of the snapshot.
func (s *Snapshot) Text() string { return s.file.Text.String() }

// EditAll makes many edits of an open file in one pass over its text. They must not overlap, and all refer to the text
// before any of them. It does no analysis.
func (w *Workspace) EditAll(path string, edits []Edit) error {
	w.editing.Lock()
	defer w.editing.Unlock()
	s, err := w.Snapshot(path)
	if err != nil {
		return err
	}
	var text strings.Builder
	copied := 0
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int { return comparePositions(a.Start, b.Start) }) {
		r := s.offsets(edit.Range)
		text.WriteString(s.file.Text.Slice(copied, r.Start))
		text.WriteString(edit.Text)
		copied = max(copied, r.End)
	}
	text.WriteString(s.file.Text.Slice(copied, s.file.Text.Len()))
	w.engine.Editor.SetText(s.path, source.NewText(text.String()))
	return nil
}
