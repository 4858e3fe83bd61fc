package preprocess

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// noFolder is the folder of a file that was not found by way of the search path.
const noFolder = -1

// found is the outcome of a search. Its file is nil if there is none, and has no text if it is not readable.
type found struct {
	file    *File
	folder  int // an index in the search path, for #include_next
	system  bool
	guessed bool // by Config.Find
}

func (f found) exists() bool { return f.file != nil && f.file.Text != nil }

func (f found) err() error {
	if f.file == nil {
		return fs.ErrNotExist
	}
	return f.file.err
}

// search finds the headers of one translation unit, and remembers what that depends on.
type search struct {
	preprocessor  *Preprocessor
	config        *Config
	folders       []string
	angle, system int // where these kinds of folder start
	outcomes      map[query]found
	tried         map[*File]bool
	inclusions    []Inclusion // with repeats
	*Dependencies
}

// query is a name to be sought in the folders from an index on.
type query struct {
	name string
	from int
}

// newSearch drops repeated folders, and those of -I that are also system folders, as compilers do.
func newSearch(p *Preprocessor, config *Config) *search {
	s := &search{preprocessor: p, config: config, outcomes: map[query]found{}, tried: map[*File]bool{}}
	s.Dependencies = &Dependencies{guesses: map[guess]bool{}, find: config.Find}
	s.addFolders(config.Quote, config.System)
	s.angle = len(s.folders)
	s.addFolders(config.Angle, config.System)
	s.system = len(s.folders)
	s.addFolders(config.System, nil)
	return s
}

func (s *search) addFolders(folders, except []string) {
	for i, folder := range folders {
		if !slices.Contains(folders[:i], folder) && !slices.Contains(except, folder) {
			s.folders = append(s.folders, folder)
		}
	}
}

func (s *search) load(path string) *File {
	file := s.preprocessor.load(path)
	if !s.tried[file] {
		s.tried[file] = true
		s.files = append(s.files, file)
	}
	return file
}

// try returns what is at a path, if that is more use than the outcome so far.
func (s *search) try(best found, path string, folder int) found {
	if best.exists() {
		return best
	}
	file := s.load(path)
	if file.Text == nil && (best.file != nil || file.absent) {
		return best
	}
	return found{file: file, folder: folder, system: folder >= s.system}
}

// find looks for a header beside its includer and in the folders, and then, if anywhere is set, asks Config.Find.
func (s *search) find(h header, includer found, anywhere bool) found {
	var best found
	q := query{name: strings.ReplaceAll(h.name, `\`, "/")}
	switch {
	case filepath.IsAbs(q.name):
		return s.try(best, filepath.Clean(q.name), noFolder)
	case h.next && includer.folder != noFolder:
		q.from = includer.folder + 1
	case h.angled || h.next:
		q.from = s.angle
	default:
		best = s.try(best, filepath.Join(filepath.Dir(includer.file.Path), q.name), noFolder)
	}
	if !best.exists() {
		if other := s.inFolders(q); other.exists() || best.file == nil {
			best = other
		}
	}
	if !best.exists() && anywhere && !h.next && s.config.Find != nil {
		best = s.guess(best, q.name, includer.file.Path)
	}
	return best
}

func (s *search) inFolders(q query) found {
	best, ok := s.outcomes[q]
	if !ok {
		for i := q.from; i < len(s.folders) && !best.exists(); i++ {
			best = s.try(best, filepath.Join(s.folders[i], q.name), i)
		}
		s.outcomes[q] = best
	}
	return best
}

func (s *search) guess(best found, name, includer string) found {
	g := guess{name, includer, s.config.Find(name, includer)}
	s.guesses[g] = true
	if g.path == "" {
		return best
	}
	best = s.try(best, g.path, noFolder)
	best.guessed = best.exists()
	return best
}

func missing(h header, outcome found) *localNotice {
	n := &localNotice{Kind: notice.MissingInclude, At: localSite{localRange: h.at, header: h.name}}
	err := outcome.err()
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if errors.Is(err, source.ErrTooLarge) {
		n.Kind = notice.Limit
	}
	if outcome.file == nil {
		n.Message = fmt.Sprintf("header %s is not found", excerpt(h.name))
	} else {
		n.Message = fmt.Sprintf("header %s is not readable: %s", excerpt(h.name), excerpt(err.Error()))
	}
	return n
}
