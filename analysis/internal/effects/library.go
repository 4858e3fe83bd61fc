package effects

import (
	_ "embed" // for the table
	"fmt"
	"strings"
	"sync"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

//go:embed library.txt
var libraryTable string

// library holds the table by name. A line is parsed when it is first needed, since most runs need few.
var library = sync.OnceValue(func() map[string]func() *Declaration {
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

// The ways in which compilers and C libraries vary a name, for checking, locking, large files and new standards.
var (
	variantPrefixes = []string{"__builtin_", "__c11_", "__isoc99_", "__isoc23_", "__posix_", "__", "_"}
	variantSuffixes = []string{"_chk_warn", "_chk", "_alias", "_internal", "_unlocked", "_nolock", "_explicit", "64"}
)

// libraryFunction returns the declaration of a function of the C library or POSIX, or nil.
func libraryFunction(function source.Name) *Declaration {
	table, name := library(), function.String()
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

// The pieces of library state that the analysis treats specially.
var (
	errnoVariable = global("errno") // where errno is no macro, or its header is missing
	errno         = symbolic.State("errno")
	systemLog     = symbolic.State(stateDescriptions["system_log"])
	streams       = symbolic.State(stateDescriptions["stream"])
)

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

func isErrno(p *symbolic.Place) bool { return p.Kind != symbolic.PlaceMember && sameStart(p, errno) }

// isLog reports whether a place is where programs complain: standard error or the system log.
func isLog(p *symbolic.Place) bool {
	object, _ := p.Root()
	if object == nil || object.Storage != symbolic.Library {
		return false
	}
	return *object == systemLog.Object || *object == streams.Object && contains(p.Pointer, func(v *symbolic.Value) bool {
		return v.Kind == symbolic.ValueLoad && v.Place.Object.Name == standardError
	})
}

var standardError = source.Intern("stderr")
