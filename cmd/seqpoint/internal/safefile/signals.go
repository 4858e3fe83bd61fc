package safefile

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// holdSignals puts off the signals that end the program until the function that it returns is called.
func holdSignals() (release func()) {
	held := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(held, s)
		}
	}
	return func() {
		signal.Stop(held)
		if len(held) > 0 {
			endBy(<-held)
		}
	}
}

// endBy sends the process a signal again, since a shell stops its script only if the child died of it. Windows cannot do
// that, and gets the status that a shell would report.
func endBy(s os.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Minute) // another thread takes the signal
	}
	os.Exit(128 + int(s.(syscall.Signal)))
}
