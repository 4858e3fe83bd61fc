package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// row is one line of a table. Its methods read required cells, and leave the first mistake in err.
type row struct {
	cells map[string]string // by the name of the column
	err   error
}

// readTable calls each for the rows of a tab-separated file whose first line names the columns. Nothing is quoted,
// and a row may omit its last cells if they are empty.
func readTable(path string, each func(*row)) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	columns := strings.Split(lines[0], "\t")
	for i, line := range lines {
		if i == 0 || strings.TrimSpace(line) == "" {
			continue
		}
		r, cells := row{cells: map[string]string{}}, strings.Split(strings.TrimRight(line, "\t"), "\t")
		r.require(len(cells) <= len(columns), "%d cells under %d columns", len(cells), len(columns))
		for j := range min(len(cells), len(columns)) {
			r.cells[columns[j]] = strings.TrimSpace(cells[j])
		}
		each(&r)
		if r.err != nil {
			return fmt.Errorf("%s:%d: %w", path, i+1, r.err)
		}
	}
	return nil
}

func (r *row) require(ok bool, format string, args ...any) {
	if !ok && r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *row) text(column string) string {
	r.require(r.cells[column] != "", "nothing in the column %q", column)
	return r.cells[column]
}

func (r *row) matching(column string, pattern *regexp.Regexp, what string) string {
	r.require(pattern.MatchString(r.text(column)), "the %s %q is not %s", column, r.cells[column], what)
	return r.cells[column]
}

func (r *row) oneOf(column string, values ...string) string {
	r.require(slices.Contains(values, r.text(column)), "the %s %q is none of %s", column, r.cells[column], strings.Join(values, ", "))
	return r.cells[column]
}

func (r *row) number(column string) int { return r.positive(r.text(column)) }

func (r *row) positive(text string) int {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	r.require(err == nil && n > 0, "%q is not a positive number", text)
	return n
}
