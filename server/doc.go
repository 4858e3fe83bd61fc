// Package server speaks the Language Server Protocol on behalf of package analysis.
//
// Messages are handled one at a time, in the order they arrive, with the session locked. A handler only updates the
// session and takes a view, which is a document at one moment. Whatever is slow is returned as a later, and runs
// without the lock while the next messages are read.
//
// Each version of a document gets one analysis run (publish.go). It publishes a quick first answer, and then the full
// report if that differs; the next edit cancels it. In the background, watch.go follows the disk, index.go reads the
// workspace's other files, and stale.go analyses the documents that a change elsewhere has put out of date.
// When all is quiet, survey.go publishes the findings of the files that are not open.
package server
