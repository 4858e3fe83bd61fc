package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"seqpoint/internal/corpus"
)

// check compares seqpoint check with gcc -fsyntax-only on every core, taking turns.
func (b *bench) check(name string, runs int) error {
	project, err := corpus.Load(filepath.Join(b.corpus, name))
	if err != nil {
		return err
	}
	return b.compareChecks(project, []string{"-p", project.Dir}, runs)
}

// compareChecks runs seqpoint with an empty cache, and then with the cache that this leaves.
func (b *bench) compareChecks(project corpus.Project, flags []string, runs int) error {
	var cold, warm, theirs samples
	peak := 0.0
	for range runs {
		cache, err := os.MkdirTemp(b.scratch, "cache")
		if err != nil {
			return err
		}
		for _, times := range []*samples{&cold, &warm} {
			began := time.Now()
			memory, err := b.runCheck(project, flags, cache)
			if err != nil {
				return err
			}
			*times, peak = append(*times, time.Since(began)), max(peak, memory)
		}
		began := time.Now()
		if err := b.runCompiler(project); err != nil {
			return err
		}
		theirs = append(theirs, time.Since(began))
	}
	work := fmt.Sprintf("`check` on %s, %d files, in %s", project.Name, len(project.Files), figure(peak, " MB"))
	compare(work, cold.median(), theirs.median(), " ms")
	compare("The same again, with its cache", warm.median(), theirs.median(), " ms")
	return nil
}

// runCheck returns the peak memory in megabytes.
func (b *bench) runCheck(project corpus.Project, flags []string, cache string) (float64, error) {
	check := []string{b.seqpoint[0], "check", "--format", "json", "--fail-on", "never"}
	command := b.command(slices.Concat(check, flags, project.Paths()), cache)
	output, err := command.Output()
	if err != nil {
		return 0, err
	}
	var report struct {
		Stats struct{ Files, MissingIncludes int }
	}
	if err := json.Unmarshal(output, &report); err != nil {
		return 0, err
	}
	if report.Stats.Files != len(project.Files) || report.Stats.MissingIncludes > 0 {
		return 0, fmt.Errorf("not everything was checked: %+v", report.Stats)
	}
	return peakMemory(command), nil
}

// peakMemory returns the megabytes that a finished command held at most.
func peakMemory(command *exec.Cmd) float64 {
	// Reflection lets this compile where the usage has no such field.
	return float64(reflect.ValueOf(command.ProcessState.SysUsage()).Elem().FieldByName("Maxrss").Int()) / 1024
}

func (b *bench) runCompiler(project corpus.Project) error {
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for _, file := range project.Files {
		group.Go(func() error {
			command := exec.CommandContext(b.ctx, "gcc", append([]string{"-fsyntax-only", file.Path}, file.Flags...)...)
			command.Dir = file.Dir
			if output, err := command.CombinedOutput(); err != nil {
				return fmt.Errorf("gcc: %w: %s", err, output)
			}
			return nil
		})
	}
	return group.Wait()
}
