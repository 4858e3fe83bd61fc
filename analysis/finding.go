package analysis

// Position is a line and a column, both counted from 1. Options.Columns gives the unit of the column.
type Position struct{ Line, Column int }

// Range is the text from Start up to, but not including, End.
type Range struct{ Start, End Position }

// Location is a range in a file. The path is absolute.
type Location struct {
	File string
	Range
}

// Severity says how loudly a finding is reported.
type Severity string

// The severities, worst first.
const (
	SeverityError       Severity = "error"
	SeverityWarning     Severity = "warning"
	SeverityInformation Severity = "information"
)

// Status is what the model says of a full expression.
type Status string

// The statuses of N908 S.3.3.
const (
	Undefined   Status = "undefined"
	Unspecified Status = "unspecified"
	WellDefined Status = "well-defined"
)

// Consequence says what may follow from an unspecified order.
type Consequence string

// The consequences, worst first.
const (
	ConsequenceDangling  Consequence = "dangling"  // an address may be used after its object was freed, moved or overwritten
	ConsequenceValue     Consequence = "value"     // an operand's value depends on the order
	ConsequenceOutput    Consequence = "output"    // what is written, or left in an object, does
	ConsequenceRandom    Consequence = "random"    // random draws may swap
	ConsequenceNumbering Consequence = "numbering" // new things get other serial numbers or positions
	ConsequenceNone      Consequence = "none"      // nothing is known to depend on the order
)

// Finding is a conflict over one object in one full expression. An expression has at most one about the order of its
// calls or initializers: the worst.
type Finding struct {
	Location          // the access that is blamed
	Expression Range  // the whole full expression
	SourceLine string // the line on which Location starts, as written
	Code       string
	Status     Status
	Severity   Severity
	Object     string
	Message    string // one line that stands alone
	Condition  string // what must hold at run time for the conflict to happen; empty if it is certain
	// Related holds the other access first; then calls down to an access, and definitions of macros.
	Related []Related
	// Notes holds the three places at most that tell the most: the other access, and then where each call touches the
	// object, or the macro that hides the conflict.
	Notes []Related
	// Orderings holds one permitted ordering for an undefined finding, and for an unspecified one two, with the
	// conflicting events in each order. The one that a reader would not expect comes first.
	Orderings []Ordering
	// OrderingLines gives each of Orderings in one line of words, with only the steps that matter.
	OrderingLines []string
	// Example is set only by Check with Options.Examples, and only if one was found.
	Example *Example
	// Consequence is empty unless the finding is unspecified.
	Consequence Consequence
	// Function is the one that the expression is in, if any. Text is the expression as written, without what a formatter
	// may change. With File and Code they tell the finding from others wherever its lines move.
	Function, Text string
	// Cause is equal for the findings on one object or member, whatever the variables are called: "depth", "record.hint",
	// and for a static variable "stack.c:depth".
	Cause string
	// SettledBy are the names that would keep the finding from being reported, if all were declared any-order. They are
	// more than Cause if the operands share other objects too. There are none for undefined behaviour, nor if Strict is set.
	SettledBy []string
}

// Related is a place that helps to understand a finding.
type Related struct {
	Location
	Message string
}

// Ordering is a permitted ordering: every event of one path through a full expression's conditionals.
type Ordering []Event

// Event is one step of an ordering.
type Event struct {
	Location
	Kind     string // R for a read, W for a write, S for a sequence point, F for a call
	Object   string // the lvalue, the operator, or the function called
	Words    string // the step in words, such as "write i"
	Conflict bool   // set for exactly two events of a finding's ordering
	// Values says what is known after the event in the example of an Explanation, such as "returns 9; depth = 1".
	Values string
}

// Report is the outcome of analysing one or more files.
type Report struct {
	Findings []Finding // by file, then position
	Notices  []Notice  // likewise
	Stats    Stats
	// Checked are the files that Check looked at, with the headers of the project, sorted.
	Checked []string
	// Coverage is set by Check, for Baseline.
	Coverage *Coverage
	// Databases are the compile_commands.json and compile_flags.txt that those had their flags from, sorted. "" is among
	// them if some file had none.
	Databases []string
	// Fixes are the first fix of each finding that has one, if Options.Fixes is set. No two declare the same name.
	Fixes []Fix
	// Unfixed are the other findings, in their order, if Options.Fixes is set.
	Unfixed []Unfixed
}

// Notice says what could not be analysed, or was analysed on an assumption.
type Notice struct {
	Location
	Kind    NoticeKind
	Message string
}

// NoticeKind classifies a Notice.
type NoticeKind string

// The kinds of notice.
const (
	NoticeSkipped           NoticeKind = "skipped"            // a statement, declaration or directive that cannot be read
	NoticeMissingInclude    NoticeKind = "missing-include"    // once per header, at the file's own #include that leads to it
	NoticeLimit             NoticeKind = "limit"              // the input is past a stated limit
	NoticeUnreadable        NoticeKind = "unreadable"         // a file or folder could not be read
	NoticeConfiguration     NoticeKind = "configuration"      // a mistake in a configuration file, database or suppression
	NoticeInternal          NoticeKind = "internal"           // a bug in the analysis, contained to one item
	NoticeAssumption        NoticeKind = "assumption"         // such as a header borrowing the flags of a file that includes it
	NoticeBaseline          NoticeKind = "baseline"           // an entry of the baseline whose finding is gone
	NoticeUnusedSuppression NoticeKind = "unused-suppression" // only with Options.UnusedSuppressions or FileSuppressions
)

// Stats counts what a report covers.
type Stats struct {
	Files           int // those that were checked
	FullExpressions int
	Skipped         int // the notices of kind NoticeSkipped
	MissingIncludes int // the notices of kind NoticeMissingInclude
	LeftAlone       int // files that are not C, or are excluded; each has a notice of kind NoticeAssumption
	Baselined       int // findings that a baseline accepts
}

// Fix is a change to one file that resolves or suppresses a finding.
type Fix struct {
	Title   string
	Finding Finding
	Edits   []Edit // they do not overlap, and all refer to the text before any of them
	// Suppresses is set if the fix only silences the finding.
	Suppresses bool
}

// Unfixed is a finding for which no fix is offered, other than to suppress it.
type Unfixed struct {
	Finding Finding
	Reason  string // one line that completes "There is no fix, because"
}

// Edit replaces a range with text.
type Edit struct {
	Range
	Text string
}

// Hover is what there is to say about a position.
type Hover struct {
	Range
	Markdown  string
	PlainText string
	// Brief is Markdown without what a Finding's Message and Notes say, for an editor that shows those beside it. It is
	// empty if the hover is not about a finding.
	Brief string
}
