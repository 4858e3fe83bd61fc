package project

import (
	"errors"
	"fmt"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// maxNotices is the limit on the problems reported for one file of configuration.
const maxNotices = 100

type notices []notice.InFile

func (ns *notices) add(kind notice.Kind, at spot, format string, args ...any) {
	switch {
	case len(*ns) < maxNotices:
		*ns = append(*ns, notice.New(at.place(), kind, fmt.Sprintf(format, args...)))
	case len(*ns) == maxNotices:
		message := fmt.Sprintf("past the limit of %d problems in one file; the rest are not listed", maxNotices)
		*ns = append(*ns, notice.New(at.place(), notice.Limit, message))
	}
}

var errConfigurationTooLarge = fmt.Errorf("larger than the limit of %d MiB on a file of configuration",
	maxConfigurationSize>>20)

func unreadable(path string, err error) notice.InFile {
	kind := notice.Unreadable
	if errors.Is(err, source.ErrTooLarge) || errors.Is(err, errConfigurationTooLarge) {
		kind = notice.Limit
	}
	return notice.About(path, kind, "cannot be read: "+notice.Cause(err).Error())
}
