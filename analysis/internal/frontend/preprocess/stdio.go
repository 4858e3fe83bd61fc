package preprocess

import (
	"regexp"
	"slices"

	"seqpoint/analysis/internal/source"
)

var (
	streamFlagFunctions = []source.Name{
		source.Intern("feof"), source.Intern("ferror"), source.Intern("clearerr"),
		source.Intern("feof_unlocked"), source.Intern("ferror_unlocked"), source.Intern("clearerr_unlocked"),
	}
	reservedIdentifier = regexp.MustCompile(`\b_[_A-Z]`)
)

// masksStreamFunction reports whether a macro is a C library's short cut to the flags of a FILE:
//
//	#define feof(s) ((s)->flags & __SEOF)
//
// Such a macro is left unexpanded, so that it is a call which uses the stream, as with any other library. It must
// behave as the function does (C11 7.1.4). getc and putc are expanded, since they may evaluate their stream twice.
func (m *macro) masksStreamFunction() bool {
	return slices.Contains(streamFlagFunctions, m.name) && reservedIdentifier.MatchString(m.text)
}
