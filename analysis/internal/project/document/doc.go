// Package document reads the files that configure a project, and keeps what is needed to point into them.
//
//   - A document is one such file: a database, compile_flags.txt, a response file, .clangd or .seqpoint.toml.
//   - A word is a flag, key or value with its spot, so that a mistake in it is reported at its line.
//   - A Disk records each path that was looked at, found or not. That tells when answers are out of date.
package document
