// Package project says how each C file is compiled, and what the user wants reported in it.
//
// The answers for a file are put together in this order, later flags after earlier ones:
//
//  1. The nearest source of flags at or above its folder is a compile_commands.json (package database) or a
//     compile_flags.txt. A .clangd file may name another, and may add and remove flags.
//  2. The nearest .seqpoint.toml (package config) adds flags and says what to report.
//  3. The user's options add theirs.
//  4. Package command reads all those flags, and package toolchain adds the compiler's own macros and folders.
//
// A view holds the answers for one state of the disk. It notes every file that it looks for, and is replaced whole when
// one of them changes. Package worktree finds source files, and headers that the flags do not lead to.
//
// Only the user's options are trusted. A workspace's files never choose a program to run, and a compiler is given no
// option of theirs.
package project
