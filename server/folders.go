package server

import (
	"os"
	"slices"

	"go.lsp.dev/protocol"
)

// initialRoots takes the newest of the protocol's three ways to name the workspace that the client uses.
//
//nolint:staticcheck // older clients send only the deprecated members
func initialRoots(params *protocol.InitializeParams) []string {
	if folders, _ := params.WorkspaceFolders.Get(); len(folders) > 0 {
		return folderPaths(folders)
	}
	if params.RootURI != nil {
		return filePaths(*params.RootURI)
	}
	if path, _ := params.RootPath.Get(); path != "" {
		return []string{path}
	}
	return nil
}

func folderPaths(folders []protocol.WorkspaceFolder) []string {
	var paths []string
	for _, folder := range folders {
		paths = append(paths, filePaths(folder.URI)...)
	}
	return paths
}

// dir is the folder at which relative paths start.
func (s *session) dir() string {
	if len(s.roots) > 0 {
		return s.roots[0]
	}
	if dir, err := os.Getwd(); err == nil {
		return dir
	}
	return os.TempDir()
}

func (s *session) didChangeWorkspaceFolders(params *protocol.DidChangeWorkspaceFoldersParams) (any, error) {
	removed := folderPaths(params.Event.Removed)
	s.roots = slices.DeleteFunc(s.roots, func(root string) bool { return slices.Contains(removed, root) })
	for _, root := range folderPaths(params.Event.Added) {
		if !slices.Contains(s.roots, root) {
			s.roots = append(s.roots, root)
		}
	}
	if err := s.configure(s.settings.current); err != nil {
		return nil, err
	}
	return s.askForSettings(nil), nil
}
