// Package notice defines how every stage says that it left something out, or went on under an assumption.
//
// A stage returns its notices beside its result, and does not fail. Stages differ only in how they name a position: the
// parser by tokens of an item, the project by line and column. The engine turns all of them into locations in files.
package notice

// Kind classifies a Notice. The values are those of the public API, where they are described.
type Kind string

// The kinds of notice.
const (
	Skipped           Kind = "skipped"
	MissingInclude    Kind = "missing-include"
	Limit             Kind = "limit"
	Unreadable        Kind = "unreadable"
	Configuration     Kind = "configuration"
	Internal          Kind = "internal"
	Assumption        Kind = "assumption"
	UnusedSuppression Kind = "unused-suppression"
)

// Notice says what was not analysed, or was analysed on an assumption, at a position of type P.
type Notice[P any] struct {
	At      P
	Kind    Kind
	Message string
}

// New returns a notice.
func New[P any](at P, kind Kind, message string) Notice[P] { return Notice[P]{at, kind, message} }

// Move returns the same notice at another position.
func Move[P, Q any](n Notice[P], to Q) Notice[Q] { return New(to, n.Kind, n.Message) }
