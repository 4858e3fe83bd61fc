package preprocess

import (
	"errors"
	"io/fs"
	"sync"
	"sync/atomic"
	"syscall"

	"seqpoint/analysis/internal/source"
)

// maxRecords is how many stretches are kept for one place in a header. The oldest gives way.
const maxRecords = 16

// File is one version of a file.
type File struct {
	Path string
	Text *source.Text

	read      sync.Once
	err       error
	absent    bool
	onceName  source.Name
	forgotten atomic.Bool
	digested  sync.Once
	sum       digest

	// mu guards stretches. It is held while a stretch is run, so that all who need the stretch share one record.
	mu        sync.Mutex
	stretches map[int32][]*stretch // by offset
}

// Range is a run of bytes, from Start up to End.
type Range struct{ Start, End int }

// Location is a run of bytes in a file.
type Location struct {
	File *File
	Range
}

func (f *File) readFrom(files Files) {
	text, err := files.Read(f.Path)
	if err != nil {
		f.err, f.absent = err, errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
		return
	}
	f.Text, f.onceName = text, onceName(f.Path)
}

// stretch returns a record of the stretch at an offset that replay accepts, or else the one that run makes.
func (f *File) stretch(offset int32, replay func(*stretch) bool, run func() *stretch) *stretch {
	f.mu.Lock()
	defer f.mu.Unlock()
	records := f.stretches[offset]
	for _, u := range records {
		if replay(u) {
			return u
		}
	}
	u := run()
	if !u.positional {
		if f.stretches == nil {
			f.stretches = map[int32][]*stretch{}
		}
		if len(records) == maxRecords {
			records = records[:copy(records, records[1:])]
		}
		f.stretches[offset] = append(records, u)
	}
	return u
}
