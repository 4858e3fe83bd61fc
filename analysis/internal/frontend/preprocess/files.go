package preprocess

// Files yields the main file, and each other file that was read.
func (r *Result) Files(yield func(*File) bool) {
	if !yield(r.Main) {
		return
	}
	for _, file := range r.files {
		if file.Text != nil && file.Path != r.Main.Path && !yield(file) {
			return
		}
	}
}
