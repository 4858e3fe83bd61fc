package command

import (
	"fmt"
	"slices"
	"strings"
)

// Standard is a dialect of C.
type Standard struct {
	Year      int  // 1989, 1999, 2011, 2017 or 2023
	GNU       bool // asm and typeof are keywords
	Trigraphs bool
}

// edition is one edition of the C standard.
type edition struct {
	year    int
	version string   // the value of __STDC_VERSION__
	names   []string // what follows c, gnu or iso9899: in -std=; compilers old and new know the first
}

var editions = []edition{
	{1989, "", []string{"89", "90", "1990", "199409"}},
	{1999, "199901L", []string{"99", "9x", "1999", "199x"}},
	{2011, "201112L", []string{"11", "1x", "2011"}},
	{2017, "201710L", []string{"17", "18", "2017", "2018"}},
	{2023, "202311L", []string{"2x", "23", "2y", "2024", "latest"}},
}

// DefaultStandard serves when neither a flag nor a compiler names one.
var DefaultStandard = Standard{Year: 2017, GNU: true}

func parseStandard(name string) (Standard, error) {
	for _, family := range []string{"c", "gnu", "iso9899:"} {
		rest, ok := strings.CutPrefix(strings.ToLower(name), family)
		for _, e := range editions {
			if gnu := family == "gnu"; ok && slices.Contains(e.names, rest) {
				return Standard{Year: e.year, GNU: gnu, Trigraphs: !gnu && e.year < 2023}, nil
			}
		}
	}
	return Standard{}, fmt.Errorf(
		"unknown standard %q; valid standards are c89, c99, c11, c17, c23, gnu89, gnu99, gnu11, gnu17, gnu23", name)
}

// StandardOf returns a compiler's own standard, given its __STDC_VERSION__. Drafts have versions in between.
func StandardOf(version string) Standard {
	i := slices.IndexFunc(editions, func(e edition) bool { return version <= e.version })
	if i < 0 {
		i = len(editions) - 1
	}
	return Standard{Year: editions[i].year, GNU: true}
}

// Version returns the value of __STDC_VERSION__, or "" for C89, which has none.
func (s Standard) Version() string {
	return editions[slices.IndexFunc(editions, func(e edition) bool { return e.year == s.Year })].version
}
