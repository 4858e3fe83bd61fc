// Package command reads compiler command lines, in the styles of gcc and of Microsoft's cl.
//
// A line is split into words by its quoting, with no expansion by a shell. Launchers such as ccache are cut off,
// response files are put in their place, and the words are matched against a table of options. The result, Flags, keeps
// only what bears on the meaning of a file:
//
//	ccache gcc -Iinc -DN=2 -std=c99 -Wall -c a.c   // one folder, one macro, one standard
//
// Several commands can be read into one Flags. The later ones then act as later flags do for a compiler.
package command
