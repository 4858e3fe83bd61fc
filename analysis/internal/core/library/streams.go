package library

import (
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

var (
	streams = symbolic.State(stateDescriptions["stream"])
	// standardStreams are the table's stream(stdin), stream(stdout) and stream(stderr).
	standardStreams = [...]*symbolic.Place{
		keyed(streams, symbolic.Load(global("stdin"))),
		keyed(streams, symbolic.Load(global("stdout"))),
		keyed(streams, symbolic.Load(global("stderr"))),
	}

	// The names under which C libraries keep the standard streams.
	streamVariables = numbered("stdin", "stdout", "stderr", "__stdinp", "__stdoutp", "__stderrp")
	streamMembers   = numbered("_stdin", "_stdout", "_stderr")
	streamArrays    = numbered("__iob", "_iob", "__sF", stateDescriptions["standard_file"])
)

func numbered(names ...string) map[source.Name]int {
	numbers := map[source.Name]int{}
	for i, name := range names {
		numbers[source.Intern(name)] = i
	}
	return numbers
}

// withStandardStream makes a standard stream that is passed as an argument the very place that the table names, so
// that getc(stdin) meets getchar() however the C library spells stdin. It returns any other place as it is.
func withStandardStream(p *symbolic.Place) *symbolic.Place {
	if p.Pointer == nil || p.Pointer.Kind != symbolic.ValueOffset {
		return p
	}
	if state := p.Pointer.Left.Place; state != nil && state.Object == streams.Object {
		if n, ok := streamNumber(p.Pointer.Right); ok {
			return standardStreams[n]
		}
	}
	return p
}

// streamNumber returns the descriptor of the standard stream that a FILE pointer is.
//
//	stdin, __stdinp          glibc, musl, picolibc, FreeBSD, macOS
//	_impure_ptr->_stdin      newlib, Cygwin
//	__iob[0]                 avr-libc
//	&__sF[0], &_iob[0]       NetBSD, OpenBSD, older Windows
//	__acrt_iob_func(0)       Windows, through the table's entry for that function
func streamNumber(file *symbolic.Value) (n int, ok bool) {
	if file.Kind != symbolic.ValueLoad {
		return elementNumber(file)
	}
	switch p := file.Place; p.Kind {
	case symbolic.PlaceObject:
		n, ok = streamVariables[p.Object.Name]
		return n % len(standardStreams), ok && p.Object.Storage == symbolic.External
	case symbolic.PlaceMember:
		n, ok = streamMembers[p.Name]
		return n, ok
	default:
		return elementNumber(p.Pointer)
	}
}

// elementNumber returns the index of the element that a pointer points to, in an array of the standard streams.
func elementNumber(pointer *symbolic.Value) (n int, ok bool) {
	var index int64
	if pointer.Kind == symbolic.ValueOffset {
		if index, ok = pointer.Right.Constant(); !ok || index < 0 || index >= int64(len(standardStreams)) {
			return 0, false
		}
		pointer = pointer.Left
	}
	if !pointer.IsAddress() {
		return 0, false
	}
	array := pointer.Place.Object
	_, ok = streamArrays[array.Name]
	return int(index), ok && (array.Storage == symbolic.External || array.Storage == symbolic.Library)
}
