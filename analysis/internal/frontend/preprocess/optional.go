package preprocess

import (
	"fmt"
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/notice"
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

// addActive reports whether this is the first active reading of a file. The main file has had one from the start.
func (r *readings) addActive(file *File) bool {
	first := !slices.Contains(r.of[file], nil)
	if first {
		r.of[file] = append(r.of[file], nil)
	}
	return first && file.Path != r.main
}

// serve reports whether an earlier reading of a file can stand for one under a condition.
func (r *readings) serve(file *File, condition *presence.Condition) bool {
	return file.Path == r.main || slices.ContainsFunc(r.of[file], func(c *presence.Condition) bool { return !c.Excludes(condition) })
}

// boundOn returns the bound, in words, that keeps an optional header from being read, or "".
func (d *driver) boundOn(file *File) string {
	switch {
	case len(d.open) >= maxOptionalDepth:
		return fmt.Sprintf("are nested more than %d deep", maxOptionalDepth)
	case len(d.readings.of[file]) >= maxReadings:
		return fmt.Sprintf("are included under more than %d conditions that exclude each other", maxReadings)
	case d.readings.bytes+file.Text.Len() > maxOptionalBytes:
		return fmt.Sprintf("come to more than %d MiB", maxOptionalBytes>>20)
	}
	return ""
}

// followInactive reads the header that an inactive branch names, if it is worth reading. It returns a notice if a
// bound forbids that.
func (d *driver) followInactive(f *frame, h header, target found, in state) (refusal *localNotice) {
	file := target.file
	if !target.exists() || target.system || d.table.slot(file.onceName).macro != nil || slices.Contains(d.open, file) ||
		d.readings.serve(file, in.base) {
		return nil
	}
	if bound := d.boundOn(file); bound != "" {
		return new(noticeAt(h.at, notice.Assumption, "the headers of inactive branches "+bound+"; past that they are not read"))
	}
	d.readings.of[file], d.readings.bytes = append(d.readings.of[file], in.base), d.readings.bytes+file.Text.Len()
	d.search.inclusions = append(d.search.inclusions, Inclusion{From: f.file.Path, To: file.Path, Inactive: true})
	d.readFile(headerFrame(target, localRange{}), in)
	return nil
}
