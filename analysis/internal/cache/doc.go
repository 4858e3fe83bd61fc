// Package cache keeps the results of analyses on disk.
//
// A Store is a folder with one file for each entry, named by a digest of its key and of this build of the program.
// Entries are checksummed and replaced by renaming, so several processes can share a store.
//
// The cache is disposable. Whatever goes wrong, reading an entry only fails, and writing one does nothing.
package cache
