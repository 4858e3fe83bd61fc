package interp

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// builtin is a function of the C library that the machine has of its own.
type builtin struct {
	arguments int // at least
	run       func(m *Machine, a []Value) Value
	// Any other arguments are taken as they come, and any other result is an integer or a pointer.
	takesDoubles, givesDouble bool
}

// builtins is filled by the files of the library, which refer to the machine that refers to it.
var builtins = map[source.Name]builtin{}

// define adds a function under each of some names, and under those with the prefix __builtin_.
func define(names string, arguments int, run func(m *Machine, a []Value) Value) {
	defineBuiltin(names, builtin{arguments: arguments, run: run})
}

func defineBuiltin(names string, b builtin) {
	for name := range strings.FieldsSeq(names) {
		builtins[source.Intern(name)], builtins[source.Intern("__builtin_"+name)] = b, b
	}
}

var doubleType = ir.Type{Class: ir.Float, Size: 8}

func (m *Machine) callLibrary(name source.Name, n *ir.Node, arguments []Value) (Value, bool) {
	b, ok := builtins[name]
	if !ok || len(arguments) < b.arguments || n.Type.Class == ir.Aggregate {
		return Value{}, false
	}
	if slices.ContainsFunc(n.Args[1:], func(argument *ir.Node) bool { return argument.Type.Class == ir.Unknown }) {
		m.stop(Unsupported, opaqueUse)
	}
	result := longLong
	if b.givesDouble {
		result = doubleType
	}
	for i := 0; b.takesDoubles && i < len(arguments); i++ {
		arguments[i] = m.convert(arguments[i], n.Args[1+i].Type, doubleType)
	}
	m.libraryCall, m.lastSize = name, Value{}
	v := b.run(m, arguments)
	m.libraryCall = 0
	return m.convert(v, result, n.Type), true
}

func init() {
	define("abort exit _exit _Exit quick_exit longjmp _longjmp siglongjmp __assert_fail __assert __assert_func _assert "+
		"perror syslog err errx warn warnx trap unreachable raise", 0, func(m *Machine, _ []Value) Value {
		m.stop(Abnormal, "a call of "+m.libraryCall.String())
		return Value{}
	})
	define("setjmp _setjmp sigsetjmp __sigsetjmp", 0, func(*Machine, []Value) Value { return Value{} })
	define("__errno_location __errno _errno __error", 0, func(m *Machine, _ []Value) Value { return m.errno() })
	define("rand random lrand48", 0, func(m *Machine, _ []Value) Value {
		s := m.streamWithKey(source.Hash(hidden).MixString("rand"))
		return m.getByte(stream{m.withRole(RandomNumbers, s.contents), m.withRole(RandomPosition, s.position)}, byteType)
	})
	defineAllocation()
}

func (m *Machine) errno() Value {
	return m.withRole(Errno, m.Address(m.madeUpObject(source.Hash(hidden).MixString("errno"))))
}

// Allocation never fails, and realloc moves only in a World that says so: an address that goes stale is for summaries to find.
func defineAllocation() {
	define("malloc", 1, func(m *Machine, a []Value) Value { return m.allocate(a[0]) })
	define("aligned_alloc memalign", 2, func(m *Machine, a []Value) Value { return m.allocate(a[1]) })
	define("calloc", 2, func(m *Machine, a []Value) Value {
		return m.allocate(product(a[0], a[1]))
	})
	define("alloca", 1, func(m *Machine, a []Value) Value { return m.temporary(m.frame, int64(a[0].Bits&math.MaxInt32)) })
	define("realloc", 2, func(m *Machine, a []Value) Value { return m.reallocate(a[0], a[1]) })
	define("reallocarray", 3, func(m *Machine, a []Value) Value { return m.reallocate(a[0], product(a[1], a[2])) })
	define("free", 1, func(m *Machine, a []Value) Value {
		if !a[0].IsNull() {
			m.free(a[0])
		}
		return Value{}
	})
}

func (m *Machine) free(block Value) {
	id, o, _ := m.locate(block, 0)
	if m.state.freed == nil {
		m.state.freed = map[ObjectID]bool{}
	}
	o.wasFreed, m.state.freed[id] = true, true
}

func (m *Machine) move(old, size Value) Value {
	moved, kept := m.allocate(size), size.int()
	if _, o, _ := m.locate(old, 0); o.size != unbounded {
		kept = min(kept, o.size)
	}
	m.copyBytes(moved, old, kept)
	m.free(old)
	return moved
}

// product multiplies two sizes, and saturates.
func product(x, y Value) Value {
	high, low := bits.Mul64(x.Bits, y.Bits)
	if high != 0 {
		low = math.MaxUint64
	}
	return Value{low, merged(x.Tag, y.Tag)}
}

func (m *Machine) blockSize(size Value) int64 {
	if size.Bits > math.MaxInt32 {
		m.fault("an allocation of an impossible size", size)
	}
	return size.int()
}

func (m *Machine) allocate(size Value) Value {
	address := m.create(allocated, m.blockSize(size))
	m.object(address.Object).sizeMarks = size.consumed().Marks
	return address
}

func (m *Machine) reallocate(old, size Value) Value {
	if old.IsNull() {
		return m.allocate(size)
	}
	m.state.Reallocates = true
	if m.world.Moves {
		return m.move(old, size)
	}
	if _, o, _ := m.locate(old, 0); o.size != unbounded && o.kind == allocated {
		o.size = max(o.size, m.blockSize(size))
	}
	return old
}
