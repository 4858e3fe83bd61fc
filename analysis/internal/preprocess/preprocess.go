// Package preprocess is an incremental C preprocessor whose tokens know their origin.
package preprocess

import (
	"context"
	"iter"

	"seqpoint/analysis/internal/item"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/token"
)

// Files gives the text of headers. It must be safe for concurrent use.
type Files interface {
	// Read returns the text at a clean path. An error that is fs.ErrNotExist lets the search go on.
	Read(path string) (*source.Text, error)
}

// Config is what a compiler's command line says. It must not change once it has been used.
type Config struct {
	// Predefined and CommandLine are #define and #undef lines, read in this order. Predefined is parsed once for
	// each distinct text.
	Predefined, CommandLine string
	// Quote, Angle and System are the folders of -iquote, -I, and -isystem followed by the compiler's own.
	Quote, Angle, System []string
	// Forced are the headers of -include. They are sought in Directory, then as if named in quotes.
	Forced    []string
	Directory string
	// Includer, if set, is a file that includes the main file, perhaps indirectly. It is read up to that point.
	Includer string
	// Find, if set, returns the path of a header that the folders do not hold, or "". It must be quick.
	Find func(name, includer string) string
	// Inactive asks for the items in the main file's inactive branches too.
	Inactive bool
	// Exact gives __LINE__ and __COUNTER__ their true values, at the cost of reuse.
	Exact bool
}

// Preprocessor holds what translation units share. It is safe for concurrent use.
type Preprocessor struct{}

// New returns a preprocessor that reads each header once, until it is told to forget it.
func New(files Files) *Preprocessor { return &Preprocessor{} }

// Forget drops what is known of a path, which was changed, created or deleted. Results that used it become stale.
func (p *Preprocessor) Forget(path string) {}

// Run preprocesses a main file. Previous is nil or any earlier result for the same path; an edit costs least if
// it was made with the same *Config. The only error is that of the context.
func (p *Preprocessor) Run(
	ctx context.Context, path string, text *source.Text, config *Config, previous *Result,
) (*Result, error) {
	return &Result{}, nil
}

// File is one version of a file.
type File struct {
	Path string
	Text *source.Text
}

// Range is a run of bytes, from Start up to End.
type Range struct{ Start, End int }

// Location is a run of bytes in a file.
type Location struct {
	File *File
	Range
}

// Placed is an item where it stands in one translation unit.
type Placed struct {
	*item.Item
	File     *File // where its first token is written
	Main     bool  // File is the main file itself
	System   bool  // File is a system header
	Inactive bool  // it lies in, or takes, a branch that the conditions leave out
}

// Locate returns the place of one of the item's tokens.
func (p Placed) Locate(t token.Token) Location { return Location{} }

// Only returns, for an inactive variant of another item, the parts of the main file that it alone covers.
// For any other item it returns nil.
func (p Placed) Only() []Range { return nil }

// NoticeKind says what a notice is about.
type NoticeKind uint8

// The kinds of notice.
const (
	MissingHeader NoticeKind = iota // not found, or not readable
	Limit                           // something was left out because of a limit
	Malformed                       // a bad directive or macro use, or #error
)

// Notice is something that kept the preprocessor from doing all that the text asks.
type Notice struct {
	Kind    NoticeKind
	Message string
	Header  string // the name as written, for MissingHeader
	At      Location
	// Via is At if that is in the main file, or else the name in the main file's #include that led there.
	// It is empty if there is none.
	Via    Range
	System bool // At is in a system header
}

// Inclusion says that one file includes another.
type Inclusion struct {
	From, To string
	System   bool // To is a system header
}

// Splice says that the items from Start up to OldEnd of the previous result gave way to those from Start up to
// NewEnd. All others are the same items, though their text may have moved.
type Splice struct{ Start, OldEnd, NewEnd int }

// Work counts units: those that were expanded, and those whose record was replayed.
type Work struct{ Run, Replayed int }

// Result is a translation unit. It is immutable, and keeps no earlier result alive.
type Result struct {
	Main   *File
	Splice Splice
	Work   Work
}

// Len returns the number of items.
func (r *Result) Len() int { return 0 }

// At returns an item, in logarithmic time.
func (r *Result) At(index int) Placed { return Placed{} }

// Items yields the items from index start up to end, in order. Variants follow the item that they vary.
func (r *Result) Items(start, end int) iter.Seq2[int, Placed] { return func(func(int, Placed) bool) {} }

// Around returns the indexes, from start up to end, of the items that may cover an offset in the main file.
func (r *Result) Around(offset int) (start, end int) { return 0, 0 }

// Notices returns the notices in order, each once.
func (r *Result) Notices() []Notice { return nil }

// Definition locates the name in the #define that a macro had at an item. Predefined macros have no place.
func (r *Result) Definition(name source.Name, index int) (Location, bool) { return Location{}, false }

// Predefined returns the replacement text that the configuration gives a macro.
func (r *Result) Predefined(name string) (string, bool) { return "", false }

// Dependencies returns every path that was read or sought in vain.
func (r *Result) Dependencies() []string { return nil }

// Inclusions returns who includes whom, each pair once.
func (r *Result) Inclusions() []Inclusion { return nil }

// Stale reports whether a dependency has been forgotten, or Find has changed its mind.
func (r *Result) Stale() bool { return false }
