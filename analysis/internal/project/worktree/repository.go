package worktree

import (
	"crypto/sha1"
	"crypto/sha256"
	"path/filepath"
	"regexp"
	"strings"

	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// repository is what decides, beside .gitignore files, what git ignores in a work tree. It is read without running git,
// since a repository's configuration can name programs.
type repository struct {
	top        string
	gitDir     string
	commonDir  string // what the linked work trees of one repository share
	hashSize   int
	ignoreCase bool

	tracked map[string]bool // with the folders above them; nil until it is needed
	err     error           // from reading the index
}

func isRepository(dir string) bool { return source.StampOf(filepath.Join(dir, ".git")).Exists() }

var (
	sha256Setting     = regexp.MustCompile(`(?im)^\s*objectformat\s*=\s*sha256\b`)
	ignoreCaseSetting = regexp.MustCompile(`(?im)^\s*ignorecase\s*=\s*true\b`)
)

// openRepository takes a folder that is no repository for one in which nothing is tracked.
func openRepository(top string) *repository {
	r := &repository{top: top, gitDir: filepath.Join(top, ".git"), hashSize: sha1.Size}
	if link, err := source.ReadFile(r.gitDir); err == nil { // a linked work tree or a submodule
		r.gitDir = pathname.Resolve(source.RealPath(top), strings.TrimSpace(strings.TrimPrefix(link, "gitdir:")))
	}
	common, _ := source.ReadFile(filepath.Join(r.gitDir, "commondir")) // only a linked work tree has one
	r.commonDir = pathname.Resolve(r.gitDir, strings.TrimSpace(common))
	config, _ := source.ReadFile(filepath.Join(r.commonDir, "config"))
	if sha256Setting.MatchString(config) {
		r.hashSize = sha256.Size
	}
	r.ignoreCase = ignoreCaseSetting.MatchString(config)
	return r
}

// mayTrack reports whether git tracks a file, or one under a folder. If the index cannot be read, it may track any.
func (r *repository) mayTrack(path string) bool {
	if r.tracked == nil {
		var names []string
		names, r.err = trackedNames(r.gitDir, r.hashSize)
		for i, name := range names {
			names[i] = r.fold(filepath.Join(r.top, name))
		}
		r.tracked = withFolders(names)
	}
	return r.err != nil || r.tracked[r.fold(path)]
}

func (r *repository) fold(path string) string {
	if r.ignoreCase {
		return strings.ToLower(path)
	}
	return path
}

// withFolders returns the set of some files and all the folders above them.
func withFolders(files []string) map[string]bool {
	set := map[string]bool{}
	for _, file := range files {
		for path := range pathname.Upwards(file) {
			if set[path] {
				break
			}
			set[path] = true
		}
	}
	return set
}

// patterns returns those in a file, which hold under a folder. A file that cannot be read ignores nothing.
func (r *repository) patterns(path, dir string) (patterns []pattern) {
	content, _ := readRegular(path)
	depth := len(pathname.Segments(filepath.Join(dir, "name"))) - 1
	for line := range strings.SplitSeq(strings.TrimPrefix(string(content), "\ufeff"), "\n") {
		if p, ok := parsePattern(strings.TrimSuffix(line, "\r"), depth, r.ignoreCase); ok {
			patterns = append(patterns, p)
		}
	}
	return patterns
}
