package main

import (
	"errors"
	"log/slog"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"seqpoint/server"
)

// exitNoShutdown is what the protocol asks of a server whose client leaves without a shutdown request.
const exitNoShutdown exitStatus = 1

func lspCommand() *cobra.Command {
	var verbose bool
	cmd := &cobra.Command{
		Use:               "lsp",
		Short:             "Serve the Language Server Protocol on standard input and output",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			// With every core busy in the background, a keystroke would wait up to 10 ms for Go's scheduler. Given
			// threads to spare, it waits only for the kernel's, which favours the thread that has slept.
			if cores := runtime.GOMAXPROCS(0); cores == runtime.NumCPU() {
				runtime.GOMAXPROCS(cores + 2)
			}
			options := server.Options{Version: version(), Log: logger(verbose), Cache: cacheFolder()}
			err := server.Serve(cmd.Context(), os.Stdin, os.Stdout, options)
			if errors.Is(err, server.ErrNoShutdown) {
				return exitNoShutdown
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", false, "accepted because clients pass it; there is no other transport")
	cmd.Flags().BoolVarP(&verbose, "verbose", "v", false, "log traces as well as errors to standard error")
	return cmd
}

func logger(verbose bool) *slog.Logger {
	level := slog.LevelWarn
	if verbose {
		level = slog.LevelDebug
	}
	return slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: level}))
}
