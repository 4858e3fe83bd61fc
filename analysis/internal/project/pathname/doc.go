// Package pathname compares and matches file paths as text, without touching the disk. It also reads paths that were
// written on Windows, since a compilation database may come from there.
package pathname
