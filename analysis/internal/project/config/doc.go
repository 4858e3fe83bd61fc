// Package config reads .seqpoint.toml, and lays the user's options over it.
//
// The TOML is flattened into settings: a path of keys and a value, each with its position. A table of keys then applies
// them one by one, so that a mistake costs only its own value and is reported at its line.
package config
