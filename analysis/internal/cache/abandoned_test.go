package cache

import (
	"os"
	"testing"
	"time"
)

func TestTheNextWriterRemovesAbandonedTemporaryFiles(t *testing.T) {
	dir := t.TempDir()
	first := Open(dir)
	first.Put("old", []byte("entry"))
	entry, _ := first.locate("old")
	for path, age := range map[string]time.Duration{entry + ".1": time.Hour, entry + ".2": 0} {
		if err := os.WriteFile(path, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		_ = os.Chtimes(path, time.Time{}, time.Now().Add(-age)) // the file would stay
	}
	_ = os.Chtimes(entry, time.Time{}, time.Now().Add(-time.Hour))
	Open(dir).Put("new", []byte("entry"))
	for path, want := range map[string]bool{entry: true, entry + ".1": false, entry + ".2": true} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
}
