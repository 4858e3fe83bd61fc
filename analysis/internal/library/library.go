// Package library knows the effects of functions whose bodies are not at hand. It has a table of the C library and
// POSIX, and reads the notation in which that table and the user's configuration declare effects.
package library

import (
	_ "embed" // for the table
	"fmt"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

//go:embed library.txt
var libraryTable string

// entries holds the table by name. A line is parsed when it is first needed, since most runs need few.
var entries = sync.OnceValue(func() map[string]func() *Declaration {
	table := map[string]func() *Declaration{}
	for line := range strings.Lines(libraryTable) {
		names, text, found := strings.Cut(line, ":")
		if !found || line[0] == '#' {
			continue
		}
		parse := sync.OnceValue(func() *Declaration {
			d, err := parseEffects(text)
			if err != nil {
				panic(fmt.Sprintf("library.txt: %s: %v", names, err))
			}
			return &d
		})
		for name := range strings.FieldsSeq(names) {
			table[name] = parse
		}
	}
	return table
})

// Names returns the functions in the table, in rising order of source.Name.
var Names = sync.OnceValue(func() (names []source.Name) {
	for name := range entries() {
		names = append(names, source.Intern(name))
	}
	slices.Sort(names)
	return names
})

// The ways in which compilers and C libraries vary a name, for checking, locking, large files and new standards.
var (
	variantPrefixes = []string{"__builtin_", "__c11_", "__isoc99_", "__isoc23_", "__posix_", "__", "_"}
	variantSuffixes = []string{"_chk_warn", "_chk", "_alias", "_internal", "_unlocked", "_nolock", "_explicit", "64"}
)

// Lookup returns the declaration of a function of the C library or POSIX, or nil.
func Lookup(function source.Name) *Declaration {
	table, name := entries(), function.String()
	for _, prefix := range variantPrefixes {
		if parse := table[name]; parse != nil {
			return parse()
		}
		name = strings.TrimPrefix(name, prefix)
	}
	for _, suffix := range variantSuffixes {
		if parse := table[name]; parse != nil {
			return parse()
		}
		name = strings.TrimSuffix(name, suffix)
	}
	if parse := table[name]; parse != nil {
		return parse()
	}
	return nil
}

// state returns the place of hidden state. Its name in the notation becomes its description.
func state(name string) *symbolic.Place {
	if description, ok := stateDescriptions[name]; ok {
		return symbolic.State(description)
	}
	if function, ok := strings.CutSuffix(name, "_buffer"); ok && strings.Contains(libraryTable, " &"+name+"\n") {
		return symbolic.State("the result buffer of " + function)
	}
	return symbolic.State(name)
}

var stateDescriptions = map[string]string{
	"stream": "the stream", "descriptor": "the descriptor", "environment": "the environment variable",
	"rand_state": "the state of rand", "random_state": "the state of random", "drand48_state": "the state of drand48",
	"strtok_position": "the position of strtok", "system_log": "the system log",
	"child_processes": "the child processes", "file_mode_mask": "the file mode mask", "alarm_timer": "the alarm timer",
	"dynamic_linker_error": "the error of dlerror",
	"float_flags":          symbolic.FloatFlags.String(), "float_modes": symbolic.FloatModes.String(),
}

var streams = symbolic.State(stateDescriptions["stream"])

// standardStreams maps the names that C libraries give to the variables for the standard streams to the table's.
var standardStreams = map[string]string{
	"stdin": "stdin", "stdout": "stdout", "stderr": "stderr",
	"__stdinp": "stdin", "__stdoutp": "stdout", "__stderrp": "stderr",
}

// withStandardStream makes a standard stream that is passed as an argument the very place that the table names. The
// variables would differ otherwise, if only because the table does not know the size of a pointer.
func withStandardStream(p *symbolic.Place) *symbolic.Place {
	if object, _ := p.Root(); object == nil || *object != streams.Object || p.Pointer == nil {
		return p
	}
	if key := p.Pointer.Right; key != nil && key.Kind == symbolic.ValueLoad && key.Place.Object.Storage == symbolic.External {
		if name, ok := standardStreams[key.Place.Object.Name.String()]; ok {
			return keyed(streams, symbolic.Load(global(name)))
		}
	}
	return p
}
