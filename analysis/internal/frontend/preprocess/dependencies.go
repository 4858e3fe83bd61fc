package preprocess

// Dependencies is what a result took from other files than the main one. It can be kept without the result's tokens.
type Dependencies struct {
	files   []*File // also those that do not exist
	guesses map[guess]bool
	find    func(name, includer string) string // as in Config
}

// guess is an answer of Config.Find.
type guess struct{ name, includer, path string }

// Paths returns every path that was read or sought in vain.
func (d *Dependencies) Paths() []string {
	paths := make([]string, len(d.files))
	for i, file := range d.files {
		paths[i] = file.Path
	}
	return paths
}

// Stale reports whether one of the files has been forgotten, or Config.Find now gives another answer.
func (d *Dependencies) Stale() bool {
	for _, file := range d.files {
		if file.forgotten.Load() {
			return true
		}
	}
	for g := range d.guesses {
		if d.find(g.name, g.includer) != g.path {
			return true
		}
	}
	return false
}
