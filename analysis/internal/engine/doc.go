// Package engine runs the stages of the analysis over files, and decides what need not be run again. This package only
// joins the parts. Each imports only those below it:
//
//	survey         the findings of the workspace's closed files, kept current
//	editor, batch  the open files, edit by edit; a check of many files at once
//	index          the workspace's other files, for their definitions
//	report, stored verdicts in their places; what the cache keeps of a file
//	unit           the analysis of one translation unit, and its verdicts
//	program        the definitions of the files that may call each other
//	input          texts, flags and settings
//	outline, work  a large function without its far statements; cores, counts and panics
package engine
