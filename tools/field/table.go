package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// row is one line of a table, by the names of the columns.
type row map[string]string

// readTable calls each for the rows of a tab-separated file whose first line names the columns. Nothing is quoted,
// and a row may omit its last cells if they are empty.
func readTable(path string, required []string, each func(row) error) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	columns := strings.Split(lines[0], "\t")
	for _, name := range required {
		if !slices.Contains(columns, name) {
			return fmt.Errorf("%s:1: no column %q", path, name)
		}
	}
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) == "" {
			continue
		}
		r, err := parseRow(line, columns, required)
		if err == nil {
			err = each(r)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
	}
	return nil
}

func parseRow(line string, columns, required []string) (row, error) {
	cells := strings.Split(strings.TrimRight(line, "\t"), "\t")
	if len(cells) > len(columns) {
		return nil, fmt.Errorf("%d cells under %d columns", len(cells), len(columns))
	}
	r := row{}
	for i, cell := range cells {
		r[columns[i]] = strings.TrimSpace(cell)
	}
	for _, name := range required {
		if r[name] == "" {
			return nil, fmt.Errorf("%q is empty", name)
		}
	}
	return r, nil
}
