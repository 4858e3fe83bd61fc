package input

import "seqpoint/analysis/internal/frontend/preprocess"

// Pin records the headers of an open file, or with nil that it has none. They stay in memory, and Refresh looks at them.
func (in *Inputs) Pin(path string, headers *preprocess.Dependencies) {
	if headers == nil {
		in.pinned.Delete(path)
	} else {
		in.pinned.Store(path, headers)
	}
}

func (in *Inputs) pinnedHeaders() (all []*preprocess.Dependencies) {
	for _, headers := range in.pinned.Range {
		all = append(all, headers.(*preprocess.Dependencies))
	}
	return all
}

// ReleaseHeaders frees the tokens of the headers that no open file includes.
func (in *Inputs) ReleaseHeaders() { in.Preprocessor.Release(in.pinnedHeaders()) }

// ManyFiles is the number from which a check, or a pass of indexing, frees what it could have used again.
const ManyFiles = 50

// FilesPerRelease is how many files are read between two releases of the headers. Each corner of a large tree has headers
// of its own, whose tokens would come to several times the index. Reading the common ones again costs a few files' time.
const FilesPerRelease = 500

// LimitHeaders is called with the number of files that a pass over many has read so far.
func (in *Inputs) LimitHeaders(read int) {
	if read%FilesPerRelease == 0 {
		in.ReleaseHeaders()
	}
}
