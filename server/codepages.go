package server

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"seqpoint/analysis"
	"seqpoint/docs"
)

// codePages are the manual's pages on the codes. The manual has no public address, so a session writes the pages that
// its diagnostics link to. They stay, since all the user's sessions share them.
type codePages struct {
	mu        sync.Mutex
	addresses map[string]uri.URI // guarded by mu
}

// codePage returns the address of a code's page, or "" if it cannot be written.
func (s *session) codePage(code string) uri.URI {
	s.codes.mu.Lock()
	defer s.codes.mu.Unlock()
	address, tried := s.codes.addresses[code]
	if tried {
		return address
	}
	folders := []string{filepath.Join(os.TempDir(), fmt.Sprintf("%s-codes-%d", name, os.Getuid()))}
	if s.cache != "" {
		folders = slices.Insert(folders, 0, filepath.Join(s.cache, "codes"))
	}
	for _, dir := range folders {
		path := filepath.Join(dir, code+".md")
		err := writePage(path, codeMarkdown(code))
		if err == nil {
			address = uri.File(path)
			break
		}
		s.log.Warn("cannot write the page of a code", "error", err)
	}
	s.codes.addresses[code] = address
	return address
}

func codeMarkdown(name string) string {
	all := analysis.Codes()
	code := all[slices.IndexFunc(all, func(c analysis.Code) bool { return c.Name == name })]
	page := fmt.Sprintf("# %s\n\n%s\n\n", name, docs.Code(name))
	if standards := code.Standards(); standards != nil {
		page += "Checks " + strings.Join(standards, ", ") + ".\n\n"
	}
	return page + fmt.Sprintf("To silence one finding, put `// seqpoint: ignore[%s]` on its line or on the line above.\n", name)
}

// writePage follows no link, since another user may have made one in the temporary folder.
func writePage(path, text string) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("%s is not a folder", dir)
	}
	file, err := os.CreateTemp(dir, "")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }() // it is gone, unless something failed
	_, err = file.WriteString(text)
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
