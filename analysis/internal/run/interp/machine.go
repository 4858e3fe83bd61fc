package interp

import (
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Unit is a translation unit, in whatever form the Program likes. It must be comparable.
type Unit any

// Program gives a machine the definitions that names lead to. Each question is asked at most once.
type Program interface {
	Function(from Unit, name source.Name) Callee
	// Object returns the definition of an object with linkage and the unit that has it, or nil if none is in sight.
	Object(from Unit, symbol *ir.Symbol) (*ir.Object, Unit)
	// Targets returns the functions that the program stores in a kind of pointer.
	Targets(from Unit, slot Slot) []Target
}

// Callee is what the name of a function stands for.
type Callee struct {
	// Function is nil if no body is in sight.
	Function *ir.Function
	Unit     Unit
	// Abnormal says that it does not return, or reports an error.
	Abnormal bool
	// Cold holds the calls and the accesses that it makes only after a failure.
	Cold []source.Span
	// HasEffects says that a function without a body is known to change something.
	HasEffects bool
}

// Slot is a kind of pointer to a function: a member, a static variable or table, or else a parameter.
type Slot struct {
	Field     *ir.Field
	Symbol    *ir.Symbol
	Parameter int
}

// Target is a function, by its name in some unit.
type Target struct {
	Unit Unit
	Name source.Name
}

// Limits bound each call of Machine.Try.
type Limits struct {
	Steps int // nodes evaluated, and words that the library touches
	Depth int // of calls
	// Memory bounds the bytes touched since the last Reset.
	Memory int
}

// Machine runs code. It is for one goroutine.
type Machine struct {
	Limits
	Observer Observer // may be nil
	// RefusesUnseen stops a run at a function that is not in sight, where a trial would make up its result.
	RefusesUnseen      bool
	program            Program
	int, long, pointer ir.Type

	// These outlast a Reset.
	lasting   []object
	byName    map[objectName]ObjectID
	bySymbol  map[*ir.Symbol]ObjectID
	images    map[pageKey]*page
	pool      pagePool
	outermost frame
	steps     int
	buffer    buffer
	// arguments is a stack, with those of the calls under way.
	arguments []Value

	world     World
	transient []object
	inputs    []Input
	views     []view
	initial   *State // holds the inputs, and is below all other layers
	state     *State
	frame     *frame
	deadline  int // in steps
	branches  []Branch
	// libraryCall is the function of the library that is running, if any.
	libraryCall source.Name
	lastSize    Value // that it was given
	// field is the member that is being written, if any.
	field *ir.Field
}

// New returns a machine for a target, which an item describes.
func New(program Program, target *ir.Item, limits Limits) *Machine {
	return &Machine{
		Limits: limits, program: program,
		int: ir.Type{Class: ir.Signed, Size: target.IntSize}, long: ir.Type{Class: ir.Signed, Size: target.LongSize},
		pointer: ir.Type{Class: ir.Pointer, Size: target.PointerSize},
		lasting: make([]object, 1), byName: map[objectName]ObjectID{}, bySymbol: map[*ir.Symbol]ObjectID{}, images: map[pageKey]*page{},
	}
}

// Reset starts anew in a world, inside a function whose parameters and locals are inputs. It returns the first state.
// Earlier states and values must not be used again.
func (m *Machine) Reset(world World, function *ir.Function, unit Unit) *State {
	m.world, m.transient, m.branches = world, m.transient[:0], m.branches[:0]
	m.inputs, m.views = append(m.inputs[:0], Input{}), append(m.views[:0], view{})
	m.pool.reset()
	m.initial = &State{pages: map[pageKey]*page{}}
	m.frame = m.outermost.reuse(function, unit)
	m.frame.isOutermost = true
	return m.initial.Fork()
}

// Steps returns how many steps the machine has made in all.
func (m *Machine) Steps() int { return m.steps }

// Reason says why a run has stopped.
type Reason uint8

// The reasons.
const (
	Unsupported Reason = iota // the machine does not understand the code
	Abnormal                  // the program exits, aborts or reports an error
	Fault                     // the behaviour is undefined, or the state is one that the program cannot be in
	Exhausted                 // a limit is reached
)

// The details of two faults that an order can bring about.
const (
	FreedObject = "an access to an object that no longer exists"
	NullPointer = "a null pointer"
)

// Stop is the early end of a run.
type Stop struct {
	Reason   Reason
	Detail   string
	Function source.Name // that was running
	// Culprit is the value that caused a Fault, such as a null pointer.
	Culprit Value
	// Unrelated holds two pointers that were subtracted or ordered, though they point into different objects.
	Unrelated *Branch
	// Entries has, for each call under way, how many branches had been taken before it.
	Entries []int
}

func (s *Stop) Error() string { return s.Detail + ", in " + s.Function.String() }

func (m *Machine) stop(reason Reason, detail string) { panic(&Stop{Reason: reason, Detail: detail}) }

func (m *Machine) fault(detail string, culprit Value) {
	panic(&Stop{Reason: Fault, Detail: detail, Culprit: culprit})
}

// Try runs some calls of Evaluate and the like in a state, which they change. It returns nil if they end normally.
func (m *Machine) Try(in *State, run func()) (stop *Stop) {
	outermost := m.frame
	m.state, m.deadline, m.arguments = in, m.steps+m.Limits.Steps, m.arguments[:0]
	defer func() {
		switch cause := recover().(type) {
		case nil:
			return
		case *Stop:
			stop = cause
		case exit:
			stop = &Stop{Reason: Abnormal, Detail: "a jump out of the expression"}
		default:
			panic(cause)
		}
		stop.Function = m.frame.function.Name
		for f := m.frame; f != outermost; f = f.caller {
			stop.Entries = append(stop.Entries, f.branchesBefore)
		}
		m.frame, m.libraryCall, m.field = outermost, 0, nil
	}()
	run()
	return nil
}

func (m *Machine) spend(steps int) {
	if m.steps += steps; m.steps > m.deadline {
		m.runOut()
	}
}

// runOut does not count the steps that were refused.
//
//go:noinline
func (m *Machine) runOut() {
	m.steps = m.deadline + 1
	m.stop(Exhausted, "too many steps")
}
