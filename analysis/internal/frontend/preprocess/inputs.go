package preprocess

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
)

// Inputs is all that a result took from the disk, in a form that means the same in another process.
type Inputs struct {
	main    digest
	files   []fileInput
	guesses []guess
}

type fileInput struct {
	path   string
	digest digest
}

// digest stands for a file's text, or for why it cannot be read. It is zero if the file does not exist.
type digest [2]uint64

func (f *File) digest() digest {
	f.digested.Do(func() {
		sum := sha256.New()
		switch {
		case f.absent:
			return
		case f.Text == nil:
			sum.Write([]byte("\x00" + f.err.Error()))
		}
		for at := 0; f.Text != nil && at < f.Text.Len(); {
			block, _ := f.Text.Block(at)
			sum.Write([]byte(block))
			at += len(block)
		}
		whole := sum.Sum(nil)
		f.sum = digest{binary.LittleEndian.Uint64(whole), binary.LittleEndian.Uint64(whole[8:])}
	})
	return f.sum
}

// Inputs returns what the result was made from, apart from its Config.
func (r *Result) Inputs() Inputs {
	in := Inputs{main: r.Main.digest(), guesses: slices.Collect(maps.Keys(r.guesses))}
	for _, file := range r.files {
		in.files = append(in.files, fileInput{file.Path, file.digest()})
	}
	return in
}

// Unchanged reports whether a main file would give the result again that some inputs are of, under the same Config.
func (p *Preprocessor) Unchanged(in Inputs, main *File, config *Config) bool {
	return main.digest() == in.main &&
		!slices.ContainsFunc(in.files, func(f fileInput) bool { return p.load(f.path).digest() != f.digest }) &&
		!slices.ContainsFunc(in.guesses, func(g guess) bool { return config.Find(g.name, g.includer) != g.path })
}

// Header returns the file at a path as runs now see it, or nil if it cannot be read.
func (p *Preprocessor) Header(path string) *File {
	if file := p.load(path); file.Text != nil {
		return file
	}
	return nil
}

// Key is equal for configurations that preprocess alike, given the same answers of Find.
func (c *Config) Key() string {
	plain := *c
	plain.Find = nil
	return fmt.Sprintf("%#v", plain)
}
