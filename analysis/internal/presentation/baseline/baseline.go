package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

const version = 1

// Entry is one accepted finding. Equal findings have one entry each.
type Entry struct {
	File       string `json:"file"` // absolute, but on disk relative to the baseline, with slashes
	Function   string `json:"function"`
	Code       string `json:"code"`
	Expression string `json:"expression"` // as Normalize gives it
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
	return &Baseline{path, stored.Findings}, nil
}

// Bytes returns the text of the file: sorted, and with one line for each entry, so that changes merge.
func (b *Baseline) Bytes() []byte {
	entries := slices.Clone(b.Entries)
	for i := range entries {
		if relative, err := filepath.Rel(filepath.Dir(b.Path), entries[i].File); err == nil {
			entries[i].File = filepath.ToSlash(relative)
		}
	}
	slices.SortFunc(entries, func(x, y Entry) int {
		return cmp.Or(cmp.Compare(x.File, y.File), cmp.Compare(x.Function, y.Function),
			cmp.Compare(x.Expression, y.Expression), cmp.Compare(x.Code, y.Code))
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

// Match pairs findings with entries, each at most once. It reports for each finding whether it is accepted, and returns
// the entries that are left. An entry still serves after its function was renamed, or after its file was, if the old
// one is gone.
func (b *Baseline) Match(findings []Entry) (accepted []bool, left []Entry) {
	accepted, left = make([]bool, len(findings)), slices.Clone(b.Entries)
	for _, loose := range []struct{ function, file bool }{{}, {function: true}, {file: true}} {
		key := func(e Entry) Entry {
			if loose.function {
				e.Function = ""
			}
			if loose.file {
				e.File = ""
			}
			return e
		}
		if !slices.Contains(accepted, false) {
			break
		}
		usable := func(e Entry) bool { return !loose.file || !source.StampOf(e.File).Exists() }
		spare, taken := map[Entry]int{}, map[Entry]int{}
		for _, e := range left {
			if usable(e) {
				spare[key(e)]++
			}
		}
		for i, f := range findings {
			if k := key(f); !accepted[i] && taken[k] < spare[k] {
				accepted[i] = true
				taken[k]++
			}
		}
		left = slices.DeleteFunc(left, func(e Entry) bool {
			if taken[key(e)] == 0 || !usable(e) {
				return false
			}
			taken[key(e)]--
			return true
		})
	}
	return accepted, left
}

var (
	splice = regexp.MustCompile(`\\\r?\n`)
	lexeme = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\r\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\pL\pN_$]+|\S`)
	word   = regexp.MustCompile(`^[\pL\pN_$]`)
)

// Normalize takes from an expression what a formatter may change: spaces, comments, the places where a string is
// split, and a comma before a closing brace.
func Normalize(expression string) string {
	var out []byte
	previous := ""
	for _, next := range lexeme.FindAllString(splice.ReplaceAllString(expression, ""), -1) {
		switch {
		case strings.HasPrefix(next, "/*"), strings.HasPrefix(next, "//"):
			continue
		case next[0] == '"' && strings.HasPrefix(previous, `"`):
			out = append(out[:len(out)-1], next[1:]...)
		case next == "}" && previous == ",":
			out[len(out)-1] = '}'
		case word.MatchString(next) && word.MatchString(previous):
			out = append(append(out, ' '), next...)
		default:
			out = append(out, next...)
		}
		previous = next
	}
	return string(out)
}
