package input

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"seqpoint/analysis/options"
)

// The server's watcher and its index both refresh, and an analysis may be set up between the ends of the two.
func TestOverlappingRefreshesLoseNoChange(t *testing.T) {
	dir, in := t.TempDir(), New()
	if err := in.Configure(options.Options{Dir: dir}); err != nil {
		t.Fatal(err)
	}
	var mu sync.Mutex
	var setup *Setup
	current := func() *Setup { // as an open file keeps it
		mu.Lock()
		defer mu.Unlock()
		if setup == nil || setup.Environment != in.Environment() {
			setup = in.SetUp(t.Context(), filepath.Join(dir, "a.c"), nil)
		}
		return setup
	}
	flags := filepath.Join(dir, "compile_flags.txt")
	define := func(value string) {
		if err := os.WriteFile(flags, []byte("-DSTEP="+value+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	many := []string{flags} // so that one refresh is slow enough to be overtaken
	for i := range 20_000 {
		many = append(many, filepath.Join(dir, fmt.Sprintf("%d.h", i)))
	}
	for round := range 20 {
		define("old")
		started := make(chan struct{})
		var slow sync.WaitGroup
		slow.Go(func() {
			close(started)
			in.refreshProject(many...)
		})
		<-started
		in.Refresh(flags)
		current()
		slow.Wait()
		current()

		define("new")
		in.Refresh(flags)
		if got := current().Config.CommandLine; !strings.Contains(got, "STEP new") {
			t.Fatalf("round %d: the flags are still %q", round, got)
		}
	}
}
