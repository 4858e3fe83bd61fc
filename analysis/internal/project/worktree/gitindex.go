package worktree

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"seqpoint/analysis/internal/source"
)

// This reads the names in git's index, versions 2 to 4, as gitformat-index(5) describes it.

var errIndex = errors.New("git's index is damaged or of an unknown format")

// trackedNames returns the paths in the index of a git folder, from the top of its work tree and with slashes.
func trackedNames(gitDir string, hashSize int) ([]string, error) {
	names, link, err := readIndex(filepath.Join(gitDir, "index"), hashSize)
	if errors.Is(err, fs.ErrNotExist) { // nothing has been added yet
		return nil, nil
	}
	if link == nil || err != nil {
		return names, err
	}
	// A split index holds the changes to a shared one: which entries are deleted, and the new ones.
	id := link.take(hashSize)
	if len(bytes.Trim(id, "\x00")) == 0 {
		return names, nil
	}
	shared, _, err := readIndex(filepath.Join(gitDir, "sharedindex."+hex.EncodeToString(id)), hashSize)
	deleted := link.bitmap(len(shared))
	for i, name := range shared {
		if !deleted[i] {
			names = append(names, name)
		}
	}
	return names, err
}

// readIndex also returns the extension that links a split index to its shared one, if there is one.
func readIndex(path string, hashSize int) (names []string, link *indexReader, err error) {
	content, err := readRegular(path)
	if err != nil {
		return nil, nil, err
	}
	r := &indexReader{rest: content}
	signature, version, count := string(r.take(4)), r.number(4), r.number(4)
	if signature != "DIRC" || version < 2 || version > 4 {
		return nil, nil, errIndex
	}
	name := ""
	for ; count > 0 && !r.failed; count-- {
		if name = r.entry(version, hashSize, name); name != "" { // an entry that replaces a shared one has no name
			names = append(names, name)
		}
	}
	for len(r.rest) > hashSize && !r.failed {
		if signature, data := string(r.take(4)), r.take(int(r.number(4))); signature == "link" {
			link = &indexReader{rest: data}
		}
	}
	if r.failed {
		return nil, nil, errIndex
	}
	return names, link, nil
}

// readRegular returns the bytes of a file undecoded, as git reads them. It opens no FIFO, which would wait for ever.
func readRegular(path string) ([]byte, error) {
	if stamp := source.StampOf(path); stamp.Exists() && !stamp.Mode.IsRegular() {
		return nil, source.ErrNotRegular
	}
	return os.ReadFile(path)
}

// indexReader gives nothing but zeros and empty slices once it has failed.
type indexReader struct {
	rest   []byte
	failed bool
}

func (r *indexReader) take(n int) (taken []byte) {
	if r.failed = r.failed || n < 0 || n > len(r.rest); !r.failed {
		taken, r.rest = r.rest[:n], r.rest[n:]
	}
	return taken
}

func (r *indexReader) number(size int) uint64 {
	var padded [8]byte
	copy(padded[8-size:], r.take(size))
	return binary.BigEndian.Uint64(padded[:])
}

// entry returns the name of the next entry. Version 4 spells it as a change to the end of the previous one.
func (r *indexReader) entry(version uint64, hashSize int, previous string) string {
	const statSize, extendedFlag, alignment = 40, 0x4000, 8
	before := len(r.rest)
	r.take(statSize + hashSize)
	if r.number(2)&extendedFlag != 0 {
		r.take(2)
	}
	if version < 4 {
		name := r.name()
		r.take((alignment - (before-len(r.rest))%alignment) % alignment)
		return name
	}
	last := r.number(1)
	dropped := last & 0x7f
	for last&0x80 != 0 {
		last = r.number(1)
		dropped = (dropped+1)<<7 | last&0x7f
	}
	if dropped > uint64(len(previous)) {
		r.failed = true
		return ""
	}
	return previous[:len(previous)-int(dropped)] + r.name()
}

func (r *indexReader) name() string {
	name := r.take(bytes.IndexByte(r.rest, 0))
	r.take(1)
	return string(name)
}

// bitmap returns the first bits of an EWAH bitmap. There a marker word gives a run of words that are all zeros or all
// ones, and the number of literal words that follow it.
func (r *indexReader) bitmap(size int) []bool {
	bits := make([]bool, 0, size+64)
	add := func(word uint64) {
		for i := range 64 {
			bits = append(bits, word>>i&1 != 0)
		}
	}
	r.take(4)
	words := &indexReader{rest: r.take(8 * int(r.number(4)))}
	for len(words.rest) > 0 {
		marker := words.number(8)
		for run := uint32(marker >> 1); run > 0 && len(bits) < size; run-- {
			add(-(marker & 1))
		}
		for literals := marker >> 33; literals > 0 && len(words.rest) > 0; literals-- {
			add(words.number(8))
		}
	}
	return bits[:size]
}
