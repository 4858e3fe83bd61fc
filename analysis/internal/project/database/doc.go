// Package database reads compile_commands.json, and finds the command that serves a file.
//
// Loading only indexes the entries by path, name and folder; a command is decoded when it is first needed. A file gets
// the first of these:
//
//  1. Its own entry. It is then listed.
//  2. An entry that knows it by another path, through a link or because the tree has moved. That is listed too.
//  3. The entry of the .c file with its name, for a header.
//  4. The entry of a neighbour in the nearest folder that has one.
package database
