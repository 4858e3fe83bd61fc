package document

import (
	"errors"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// maxNotices is the limit on the notices about one file of configuration.
const maxNotices = 100

// Notices are those of one document, up to a limit.
type Notices []notice.InFile

// Add adds a notice. At the limit it says so once, and drops the rest.
func (ns *Notices) Add(kind notice.Kind, at Spot, format string, args ...any) {
	switch {
	case len(*ns) < maxNotices:
		*ns = append(*ns, notice.New(at.Position(), kind, fmt.Sprintf(format, args...)))
	case len(*ns) == maxNotices:
		message := fmt.Sprintf("past the limit of %d problems in one file; the rest are not listed", maxNotices)
		*ns = append(*ns, notice.New(at.Position(), notice.Limit, message))
	}
}

// AsAssumptions returns a copy in which no notice fails a check.
func (ns Notices) AsAssumptions() Notices {
	assumptions := slices.Clone(ns)
	for i := range assumptions {
		assumptions[i].Kind = notice.Assumption
	}
	return assumptions
}

var errConfigurationTooLarge = fmt.Errorf("larger than the limit of %d MiB on a file of configuration",
	maxConfigurationSize>>20)

// Unreadable returns the notice for a file or folder that could not be read.
func Unreadable(path string, err error) notice.InFile {
	kind := notice.Unreadable
	if errors.Is(err, source.ErrTooLarge) || errors.Is(err, errConfigurationTooLarge) {
		kind = notice.Limit
	}
	return notice.About(path, kind, "cannot be read: "+notice.Cause(err).Error())
}
