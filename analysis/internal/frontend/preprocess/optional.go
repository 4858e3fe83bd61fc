package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
)

// An optional header is one of the project's that an inactive branch includes. All of it is inactive, under the
// condition of that branch.

// Bounds on the optional headers of one translation unit. They keep well clear of the limits on active code.
const (
	maxOptionalBytes = 2 << 20
	maxOptionalDepth = 32
	maxReadings      = 3 // of one header, under conditions that exclude each other
	// These bound the headers included from within one inactive item.
	maxInactiveNesting = 2
	maxInactiveNested  = 16
)

// readings records which headers a translation unit has read, and under which conditions.
type readings struct {
	main  string
	of    map[*File][]*presence.Condition // nil stands for an active reading
	bytes int                             // of the optional headers
}

// addActive reports whether this is the first active reading of a file.
func (r *readings) addActive(file *File) bool {
	first := !slices.Contains(r.of[file], nil)
	if first {
		r.of[file] = append(r.of[file], nil)
	}
	return first
}

// addOptional reports whether a file is to be read under a condition. It is not if an earlier reading can serve.
func (r *readings) addOptional(file *File, condition *presence.Condition) bool {
	earlier := r.of[file]
	serves := func(c *presence.Condition) bool { return !c.Excludes(condition) }
	if file.Path == r.main || len(earlier) >= maxReadings || slices.ContainsFunc(earlier, serves) ||
		r.bytes+file.Text.Len() > maxOptionalBytes {
		return false
	}
	r.of[file], r.bytes = append(earlier, condition), r.bytes+file.Text.Len()
	return true
}

// followInactive reads the header that an inactive branch names, if it is worth reading.
func (d *driver) followInactive(f *frame, target found, in state) {
	if !target.exists() || target.system || len(d.open) >= maxOptionalDepth || d.table.slot(target.file.onceName).macro != nil ||
		slices.Contains(d.open, target.file) || !d.readings.addOptional(target.file, in.base) {
		return
	}
	d.search.inclusions = append(d.search.inclusions, Inclusion{From: f.file.Path, To: target.file.Path, Inactive: true})
	d.readFile(headerFrame(target, localRange{}), in)
}
