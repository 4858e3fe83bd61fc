package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/source"
)

const version = 1

// Entry is one accepted finding. Equal findings have one entry each.
type Entry struct {
	File       string `json:"file"` // absolute, but on disk relative to the baseline, with slashes
	Function   string `json:"function"`
	Code       string `json:"code"`
	Expression string `json:"expression"` // as Normalize gives it

	// Files that earlier releases wrote lack the rest.
	Consequence string `json:"consequence,omitempty"` // the worst that is accepted
	LineDigest  string `json:"lineDigest,omitempty"`  // only chooses among equal findings
	Sketch      string `json:"sketch,omitempty"`      // of the function, to know it under another name or in another file

	realFile string // File without links; set by Read and Match
}

// Baseline is a file of entries. It is immutable.
type Baseline struct {
	Path    string
	Entries []Entry
}

// Read returns the baseline at an absolute path.
func Read(path string) (*Baseline, error) {
	text, err := source.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var stored struct {
		Version  int
		Findings []Entry
	}
	err = json.Unmarshal([]byte(text), &stored)
	switch {
	case stored.Version > version:
		return nil, fmt.Errorf("a baseline of version %d needs a newer seqpoint", stored.Version)
	case err != nil:
		return nil, fmt.Errorf("not a baseline: %w", err)
	case stored.Version < 1 || stored.Findings == nil ||
		slices.ContainsFunc(stored.Findings, func(e Entry) bool { return e.File == "" || e.Code == "" || e.Expression == "" }):
		return nil, errors.New(`not a baseline: it needs a "version", and "findings" with a "file", "code" and "expression"`)
	}
	for i := range stored.Findings {
		if file := &stored.Findings[i].File; !filepath.IsAbs(*file) {
			*file = filepath.Join(filepath.Dir(path), filepath.FromSlash(*file))
		}
	}
	resolveFiles(stored.Findings)
	return &Baseline{path, stored.Findings}, nil
}

func resolveFiles(entries []Entry) {
	resolved := map[string]string{}
	for i, e := range entries {
		if resolved[e.File] == "" {
			resolved[e.File] = source.RealPath(e.File)
		}
		entries[i].realFile = resolved[e.File]
	}
}

// Bytes returns the text of the file: sorted, and with one line for each entry, so that changes merge.
func (b *Baseline) Bytes() []byte {
	entries := slices.Clone(b.Entries)
	for i := range entries {
		entries[i].File = filepath.ToSlash(b.nameOf(entries[i].File))
	}
	slices.SortFunc(entries, func(x, y Entry) int {
		return cmp.Or(cmp.Compare(x.File, y.File), cmp.Compare(x.Function, y.Function),
			cmp.Compare(x.Expression, y.Expression), cmp.Compare(x.Code, y.Code),
			cmp.Compare(x.LineDigest, y.LineDigest), cmp.Compare(x.Consequence, y.Consequence))
	})
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, entry := range entries {
		if i > 0 {
			out.WriteString(",")
		}
		out.WriteString("\n    ")
		_ = encoder.Encode(entry) // strings always encode
		out.Truncate(out.Len() - 1)
	}
	out.WriteString("\n  ]\n}\n")
	return out.Bytes()
}

// nameOf returns the path of a file from the baseline's folder. One of the two may have been reached through a link.
func (b *Baseline) nameOf(file string) string {
	dir := filepath.Dir(b.Path)
	name, err := filepath.Rel(dir, file)
	if err == nil && filepath.IsLocal(name) {
		return name
	}
	if resolved, err := filepath.Rel(source.RealPath(dir), source.RealPath(file)); err == nil && filepath.IsLocal(resolved) {
		return resolved
	}
	return cmp.Or(name, file)
}
