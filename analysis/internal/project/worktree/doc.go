// Package worktree finds files in a tree of folders: the C files to check, and headers that no include path leads to.
//
// Both rest on one walk, which goes breadth first, passes over hidden folders, and follows each link once. The list of
// sources also obeys .gitignore. The search for headers indexes a tree by file name when a header is first missed in
// it, and takes the match that is nearest to the including file.
package worktree
