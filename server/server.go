// Package server speaks the Language Server Protocol on behalf of package analysis.
package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
)

// ErrNoShutdown is returned when the client exits or goes away without asking for a shutdown first. The protocol
// wants exit status 1 then.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// Options say who is serving and where it logs. The zero value works.
type Options struct {
	// Version is reported to the client.
	Version string
	// Log receives errors and traces; nil discards them. It must not write to the server's output.
	Log *slog.Logger
}

// Serve answers one client until it exits, its input ends or ctx is cancelled. It returns nil after an orderly shutdown.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return ErrNoShutdown
}
