package library

import (
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// state returns the place of hidden state. Its name in the notation becomes its description.
func state(name string) *symbolic.Place {
	if description, ok := stateDescriptions[name]; ok {
		return symbolic.State(description)
	}
	if function, ok := strings.CutSuffix(name, "_buffer"); ok && strings.Contains(tableText(), " &"+name) {
		return symbolic.State(resultBuffer + function)
	}
	return symbolic.State(name)
}

const resultBuffer = "the result buffer of "

// IsResultBuffer reports whether a place lies in hidden state whose address the library hands out.
func IsResultBuffer(p *symbolic.Place) bool {
	object, _ := p.Root()
	return p.InLibrary() && strings.HasPrefix(object.Name.String(), resultBuffer)
}

var stateDescriptions = map[string]string{
	"stream": "the stream", "file": "the file", "descriptor": "the descriptor", "environment": "the environment variable",
	"rand_state": "the state of rand", "random_state": "the state of random", "drand48_state": "the state of drand48",
	"strtok_position": "the position of strtok", "system_log": "the system log",
	"child_processes": "the child processes", "file_mode_mask": "the file mode mask", "alarm_timer": "the alarm timer",
	"exit_handlers":        "the list of functions to call at exit",
	"dynamic_linker_error": "the error of dlerror", "standard_file": "the standard stream",
	"thread_value": "the thread's value for", "locale_category": "the locale of category",
	"message_queue": "the message queue", "windows_error": "the error of GetLastError",
	"float_flags": symbolic.FloatFlags.String(), "float_modes": symbolic.FloatModes.String(),

	"lua_stack":    "the Lua stack of",
	"python_error": "Python's error indicator", "python_items": "the items of",
	"sdl_error": "the error of SDL_GetError", "sdl_events": "SDL's event queue",
	"glib_random_state": "the state of g_random_int", "glib_items": "the contents of",
	"openssl_errors": "OpenSSL's error queue", "openssl_digest": "the digest", "openssl_cipher": "the cipher",
	"sqlite_error": "the error of sqlite3_errmsg", "sqlite_row": "the current row of",
	"sqlite_changes": "the last change to an SQLite database",
}

// Canonical gives one place to a piece of keyed state that has several spellings. It returns any other place as it is.
func Canonical(p *symbolic.Place) *symbolic.Place { return withPlainPath(withStandardStream(p)) }

func global(name string) *symbolic.Place {
	return symbolic.Variable(symbolic.Object{Name: source.Intern(name), Storage: symbolic.External}, symbolic.Shape{})
}

// keyed returns one of many pieces of state, such as the stream that a pointer stands for.
func keyed(state *symbolic.Place, key *symbolic.Value) *symbolic.Place {
	return symbolic.Deref(symbolic.Offset(symbolic.Decay(state), key, 1), symbolic.Shape{Bits: 8})
}

// pointee returns what a pointer points to. For the address of keyed state, that is the very place which keyed gave.
func pointee(pointer *symbolic.Value) *symbolic.Place {
	p := symbolic.Deref(pointer, symbolic.Shape{})
	if p.Kind == symbolic.PlaceDeref && p.InLibrary() {
		return symbolic.Deref(pointer, symbolic.Shape{Bits: 8})
	}
	return p
}
