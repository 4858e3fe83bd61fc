package config

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/source"
)

// Settings is what to report. The files under one .seqpoint.toml share one, so its address can be a key.
type Settings struct {
	// Strict asks for every conflict by the letter.
	Strict bool
	// Enabled holds the codes that are switched on, and the consequences that the user has switched on or off.
	Enabled map[string]bool
	// Severities holds the severities that the user chose, by code or consequence. They replace what a finding would
	// have.
	Severities map[string]codes.Severity
	// Effects are the declared effects of opaque functions, in the order of the file.
	Effects []Effect
	// Partitions holds groups of volatile objects, by name; accesses in different groups do not interact.
	Partitions [][]string
	// Handlers names functions that run as signal or interrupt handlers.
	Handlers []string
	// AnyOrder names variables, members and functions whose order of access does not matter.
	AnyOrder []AnyOrder
}

// AnyOrder is one name in the list any-order, with its place.
type AnyOrder struct {
	Name string
	source.FilePosition
	Offset int
}

// Effect is what a configuration file says that a function does, in the notation of package library.
type Effect struct {
	Function, Notation string
	source.FilePosition
}

func (s *Settings) enable(code string, on bool) {
	if on || codes.Consequence(code).Rank() >= 0 {
		s.Enabled[code] = on
	} else {
		delete(s.Enabled, code)
	}
}
