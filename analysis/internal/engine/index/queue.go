package index

import (
	"regexp"
	"strings"
	"sync"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/source"
)

// scanBatch is how many files are searched for definitions before the next one is analysed.
const scanBatch = 200

// queue orders one pass of indexing: first the files that seem to define what open files call, then those that
// these call, and then the rest. It goes by the look of their text, which costs a hundredth of analysing it.
type queue struct {
	index *Index

	mu        sync.Mutex // guards the fields below
	rest      []string
	unscanned []string
	due       map[string]bool
	definers  map[string][]string // by function
	// depth holds for each function that is wanted how many calls lie between it and an open file.
	depth  map[string]int
	wanted [2][]string // the files that open files call, and those that other wanted files call
}

func newQueue(x *Index, paths []string) *queue {
	q := &queue{
		index: x, rest: paths, unscanned: paths,
		due: map[string]bool{}, definers: map[string][]string{}, depth: map[string]int{},
	}
	for _, path := range paths {
		q.due[path] = true
	}
	return q
}

// next returns the next file and whether it is wanted, or "" at the end.
func (q *queue) next() (path string, wanted bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	full := q.index.program.Size() > q.index.Budget
	for {
		for _, names := range q.index.takeCalled() {
			q.want(names, 0)
		}
		if len(q.depth) > 0 && (full || len(q.due) > 1) {
			q.scan()
		}
		if path := q.take(&q.wanted[0]); path != "" {
			return path, true
		}
		if !full {
			if path := q.take(&q.wanted[1]); path != "" {
				return path, true
			}
			return q.take(&q.rest), false
		}
		if len(q.unscanned) == 0 || len(q.depth) == 0 {
			return "", false
		}
	}
}

func (q *queue) take(list *[]string) string {
	for len(*list) > 0 {
		path := (*list)[0]
		if *list = (*list)[1:]; q.due[path] {
			delete(q.due, path)
			return path
		}
	}
	return ""
}

// follow wants what a wanted file calls.
func (q *queue) follow(called []source.Name) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.want(called, 1)
}

func (q *queue) want(called []source.Name, depth int) {
	for _, name := range called {
		if known, ok := q.depth[name.String()]; !ok || depth < known {
			q.depth[name.String()] = depth
			q.wanted[depth] = append(q.wanted[depth], q.definers[name.String()]...)
		}
	}
}

// definitionStart finds the name in a line that starts in column one and may begin a function's definition.
var definitionStart = regexp.MustCompile(`^(?:[\w*\s]*\W)?(\w+)\s*\([^;]*$`)

func (q *queue) scan() {
	batch := q.unscanned[:min(len(q.unscanned), scanBatch)]
	q.unscanned = q.unscanned[len(batch):]
	for _, path := range batch {
		if !q.due[path] {
			continue
		}
		for _, name := range q.index.seemsToDefine(path) {
			q.definers[name] = append(q.definers[name], path)
			if depth, ok := q.depth[name]; ok {
				q.wanted[depth] = append(q.wanted[depth], path)
			}
		}
	}
}

// Scan returns the functions that a file seems to define for other files.
func Scan(in *input.Inputs, path string) (names []string) {
	text, err := in.Read(path)
	if err != nil {
		return nil
	}
	for at := 0; at < text.Len(); {
		block, _ := text.Block(at)
		at += len(block)
		for line := range strings.Lines(block) {
			if line[0] < 'A' || strings.HasPrefix(line, "static") || !strings.Contains(line, "(") {
				continue
			}
			head, _, _ := strings.Cut(line, "{")
			if match := definitionStart.FindStringSubmatch(head); match != nil {
				names = append(names, strings.Clone(match[1]))
			}
		}
	}
	return names
}
