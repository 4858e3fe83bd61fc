package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// MaxSize is the bound on the bytes of a store. Past it, the entries that were used longest ago are removed.
const MaxSize = 1 << 30

// Store is a folder of entries, which several processes may share. It is safe for concurrent use.
type Store struct {
	dir     string
	maxSize int64
	// room is how much may be written before the size of the folder is looked at again.
	room atomic.Int64
}

// Open returns the store in a folder, which need not exist. It returns nil if the name is empty.
func Open(dir string) *Store {
	if dir == "" {
		return nil
	}
	return &Store{dir: filepath.Join(dir, "units"), maxSize: MaxSize}
}

var checksums = crc32.MakeTable(crc32.Castagnoli)

// build tells this program from any other build, whose entries may mean something else. It is empty if that is unknown.
var build = sync.OnceValue(func() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	if _, err := os.Stat("/proc/self/exe"); err == nil {
		path = "/proc/self/exe" // still this program, if a newer one has taken its name
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	first, second := crc32.New(checksums), crc32.NewIEEE()
	size, err := io.Copy(io.MultiWriter(first, second), file)
	if err != nil {
		return ""
	}
	return fmt.Sprint(size, first.Sum32(), second.Sum32())
})

// locate returns the file of an entry, and the digest of its key with which that begins.
func (s *Store) locate(key string) (path string, digest []byte) {
	sum := sha256.Sum256([]byte(build() + "\x00" + key))
	return filepath.Join(s.dir, hex.EncodeToString(sum[:16])), sum[:]
}

// Get returns an entry, or nil if it is missing or damaged.
func (s *Store) Get(key string) []byte {
	path, digest := s.locate(key)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > s.maxSize {
		return nil
	}
	content, _ := os.ReadFile(path)
	rest, ok := bytes.CutPrefix(content, digest)
	if !ok || len(rest) < crc32.Size || binary.LittleEndian.Uint32(rest) != crc32.Checksum(rest[crc32.Size:], checksums) {
		return nil
	}
	if time.Since(info.ModTime()) > time.Hour {
		_ = os.Chtimes(path, time.Time{}, time.Now())
	}
	return rest[crc32.Size:]
}

// Put replaces an entry as a whole.
func (s *Store) Put(key string, data []byte) {
	if build() == "" || int64(len(data)) > s.maxSize/16 || os.MkdirAll(s.dir, 0o700) != nil {
		return
	}
	path, digest := s.locate(key)
	file, err := os.CreateTemp(s.dir, filepath.Base(path)+".*")
	if err != nil {
		return
	}
	_, headErr := file.Write(binary.LittleEndian.AppendUint32(digest, crc32.Checksum(data, checksums)))
	_, err = file.Write(data)
	if closeErr := file.Close(); headErr != nil || err != nil || closeErr != nil || os.Rename(file.Name(), path) != nil {
		_ = os.Remove(file.Name())
	}
	if s.room.Add(-int64(len(data))) < 0 {
		s.room.Store(s.maxSize / 8)
		s.trim()
	}
}

var entryName = regexp.MustCompile(`^[0-9a-f]{32}(\.\d+)?$`)

// trim removes the entries that were used longest ago, until a quarter of the store is free. It also removes the
// temporary files of processes that were interrupted.
func (s *Store) trim() {
	entries, _ := os.ReadDir(s.dir)
	var files []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && entryName.MatchString(entry.Name()) {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	left := s.maxSize - s.maxSize/4
	for _, file := range files {
		left -= file.Size()
		if abandoned := filepath.Ext(file.Name()) != "" && time.Since(file.ModTime()) > time.Minute; abandoned || left < 0 {
			_ = os.Remove(filepath.Join(s.dir, file.Name()))
		}
	}
}
