package flow

import (
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Registration is a step towards a function being a signal handler (N908 S.4.2). It is one of three things:
//
//	signal(SIGINT, on_int);                      // Handler is one
//	catch(SIGINT, on_int);                       // Handler is PassedTo a function, which may install it
//	void catch(int n, fn *h) { signal(n, h); }   // the item's own function installs its Argument
type Registration struct {
	Handler  source.Name // zero in the third case
	PassedTo source.Name // only in the second
	Argument int         // in the second and third
	ByName   bool        // only its name suggests that Handler is one
}

// Signals is what a function has done about signals and interrupts on the way to some point.
type Signals struct {
	Blocked   bool // on every path, it has held them off and not let them in again, or is an interrupt's handler
	Installed bool // on some path, it has passed a function on or stored it as a handler
}

func (s Signals) join(other Signals) Signals {
	return Signals{s.Blocked && other.Blocked, s.Installed || other.Installed}
}

var (
	installers    = names("signal", "sigset", "bsd_signal", "sysv_signal", "__sysv_signal", "ssignal")
	maskSetters   = names("sigprocmask", "pthread_sigmask")
	handlerFields = names("sa_handler", "sa_sigaction", "__sa_handler", "__sa_sigaction")
	signalAction  = source.Intern("sigaction")
)

func names(texts ...string) (all []source.Name) {
	for _, text := range texts {
		all = append(all, source.Intern(text))
	}
	return all
}

// Every vendor and kernel has its own names for holding interrupts off and letting them in. These match the usual
// ones in lower case without underscores, such as __disable_irq, taskENTER_CRITICAL and local_irq_restore.
var (
	blockers = regexp.MustCompile(`^(cli|di|dint|sigblock|sighold|nointerrupts|spl[a-wyz]+)$|(enter|begin|start)critical|` +
		`critical(section)?(enter|begin|start)|(disable|^block|^mask)(all|global)?(irq|int|sig)|` +
		`(irqs?|int(r|errupts?|master)?|signals?)(disable|off|save|lock|block)`)
	unblockers = regexp.MustCompile(`^(sei|ei|eint|sigsetmask|sigrelse|interrupts|splx)$|(exit|end|leave)critical|` +
		`critical(section)?(exit|end|leave)|(enable|restore|unblock|unmask)(all|global)?(irq|int|sig)|` +
		`(irqs?|int(r|errupts?|master)?|signals?)(enable|on$|restore|unlock|unblock)`)
)

func (f *walk) noteCall(callee source.Name, arguments []*symbolic.Value) {
	if len(arguments) == 2 && slices.Contains(installers, callee) {
		f.install(arguments[1])
		return
	}
	for i, argument := range arguments {
		if passed := argument.Function(); passed != nil {
			f.definition.Registrations = append(f.definition.Registrations, Registration{Handler: passed.Name, PassedTo: callee, Argument: i})
			f.signals.Installed = true
		}
	}
	if f.interruptible {
		f.noteMasking(callee, arguments)
	}
}

func plainName(name source.Name) string {
	return strings.ReplaceAll(strings.ToLower(name.String()), "_", "")
}

// masksInterrupts reports whether a function is itself one that holds interrupts off or lets them in.
func masksInterrupts(function source.Name) bool {
	return blockers.MatchString(plainName(function)) || unblockers.MatchString(plainName(function))
}

func (f *walk) noteMasking(callee source.Name, arguments []*symbolic.Value) {
	switch name := plainName(callee); {
	case len(arguments) == 3 && slices.Contains(maskSetters, callee):
		// The value of SIG_BLOCK differs between systems, but only a call that blocks has a use for the old mask.
		f.signals.Blocked = !f.signals.Blocked || !arguments[2].IsZero()
	case unblockers.MatchString(name):
		f.signals.Blocked = false
	case blockers.MatchString(name):
		f.signals.Blocked = true
	}
}

func (f *walk) noteHandlerStore(p *symbolic.Place, value *symbolic.Value) {
	if p.Kind == symbolic.PlaceMember && slices.Contains(handlerFields, p.Name) {
		f.install(value)
	}
}

// install records that a value is made a signal handler, by signal(SIGINT, h) or sa.sa_handler = h.
func (f *walk) install(handler *symbolic.Value) {
	d := f.definition
	switch function := handler.Function(); {
	case function != nil:
		d.Registrations = append(d.Registrations, Registration{Handler: function.Name})
		f.signals.Installed = true
	case handler.IsArgument() && handler.Place.Kind == symbolic.PlaceObject:
		d.Registrations = append(d.Registrations, Registration{Argument: slices.Index(f.Parameters, handler.Place.Object.Name)})
	case handler.Is(symbolic.Question):
		f.install(handler.Right)
	case handler.Is(symbolic.Colon):
		f.install(handler.Left)
		f.install(handler.Right)
	}
}

// RegistrationHash is a digest of all that the item says about handlers.
func (d *Definition) RegistrationHash() (h source.Hash) {
	for _, r := range d.Registrations {
		h = h.MixName(r.Handler).MixName(r.PassedTo).Mix(uint64(r.Argument)).MixBool(r.ByName)
		if r.Handler == 0 {
			h = h.MixName(d.Function.Name)
		}
	}
	return h
}
