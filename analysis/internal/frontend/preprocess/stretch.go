package preprocess

import (
	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
)

// stretch is the immutable record of a run of whole lines that starts and ends between items: all that it depends
// on, and all that it yields. Its offsets count from its start, so it holds wherever its text is moved.
type stretch struct {
	length int32
	// open says that text added right after the stretch might belong to it, and last that the file ends with it.
	open, last bool
	// positional says that it depends on more than is recorded here, and so cannot be replayed.
	positional bool

	in, out state
	reads   reads
	lookups []lookup
	foundIn int // the folder that held the stretch's file; only lookups depend on it

	writes   []write
	items    []entry
	notices  []localNotice
	nested   []nestedFile // the files included from within items; Token.File counts them from one
	include  *header      // named by an #include that ends the stretch
	mark     *lineMark
	isSystem bool // it declares the rest of its file a system header
	cost
}

// cost is what counts towards the limits and __COUNTER__.
type cost struct {
	work, includes, counted int
	depth                   int // of nested files
}

// state is what one stretch hands to the next, apart from the macro table.
type state struct {
	conditional *conditional        // the innermost open one in this file
	base        *presence.Condition // that of the #include, if the file is included from an inactive branch
	pragmas     pragmas
	options     options
}

// options are the parts of the configuration that bear on a stretch.
type options struct {
	inactive         bool // this file's inactive branches are read
	declarations     bool // some file's are, and need to know the names that active code declares
	exact, trigraphs bool
}

func (s state) equal(other state) bool {
	return s.pragmas == other.pragmas && s.options == other.options && s.base.Hash() == other.base.Hash() &&
		s.conditional.digest() == other.conditional.digest()
}

// condition returns that of the text which follows.
func (s state) condition() *presence.Condition {
	if s.conditional == nil {
		return s.base
	}
	return s.conditional.condition
}

type entry struct {
	item      *item.Item
	condition *presence.Condition
	only      []ownText // of a variant
}

type nestedFile struct {
	file             *File
	from             string
	system, inactive bool
}

// localRange is a run of bytes as tokens give it: in the stretch's own text, or in one of its nested files.
type localRange struct {
	file       uint16
	start, end int32
}

func rangeOf(t token.Token) localRange { return localRange{t.File, t.Start, t.End} }

// locate returns where a place is, if the stretch starts at an offset of a file.
func (u *stretch) locate(file *File, offset int32, p localRange) Location {
	if p.file != 0 {
		file, offset = u.nested[p.file-1].file, 0
	}
	return Location{file, Range{int(offset + p.start), int(offset + p.end)}}
}

// inSystemFile reports whether a place is in a nested system header.
func (u *stretch) inSystemFile(file uint16) bool { return file != 0 && u.nested[file-1].system }

// isBlank reports whether a translation unit has no need to remember the stretch.
func (u *stretch) isBlank() bool { return len(u.writes)+len(u.items)+len(u.notices)+len(u.nested) == 0 }

// isLocal reports whether the stretch neither depends on its position nor leaves a header to the driver.
func (u *stretch) isLocal() bool { return !u.positional && u.include == nil }
