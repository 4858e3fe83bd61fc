package link

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/source"
)

func addUnit(p *Program, path string, headers []string, function string) *Unit {
	u := p.Unit(filepath.FromSlash(path))
	u.Configure(Settings{Headers: headers})
	f := &flow.Function{Name: source.Intern(function), Linkage: flow.Linkage{External: true}}
	u.Update([]*flow.Definition{{Function: f}}, nil)
	return u
}

func TestLikeNamedFunctionsCostInProportion(t *testing.T) {
	pairings := func(folders int) int {
		p, want := NewProgram(), map[*Unit]*Unit{}
		for i := range folders {
			headers := []string{fmt.Sprintf("/t%d/c.h", i)}
			want[addUnit(p, fmt.Sprintf("/t%d/main.c", i), headers, "main")] = addUnit(p, fmt.Sprintf("/t%d/next.c", i), headers, "next")
		}
		for user, exporter := range want {
			if user.exporter(source.Intern("next")) != exporter {
				t.Fatalf("%s is not linked with %s", user.path, exporter.path)
			}
		}
		return p.pairings
	}
	if few, many := pairings(400), pairings(4000); many > 10*few {
		t.Errorf("400 folders take %d comparisons, and 4,000 take %d", few, many)
	}
}

func TestNeighboursHoldEveryUnitThatMayLink(t *testing.T) {
	random, p, narrowed := rand.New(rand.NewPCG(1, 2)), NewProgram(), 0
	for i := range 150 {
		path := ""
		for range 1 + random.IntN(3) {
			path += fmt.Sprintf("/d%d", random.IntN(6))
		}
		function := []string{"main", fmt.Sprint("f", i), fmt.Sprint("g", i)}[random.IntN(3)]
		added := addUnit(p, fmt.Sprintf("%s/%d.c", path, i), []string{fmt.Sprint(random.IntN(60))}, function)
		if random.IntN(8) == 0 {
			added.neighbours(1000)
			added.Remove()
		}
		for _, u := range p.units {
			near := u.neighbours(1000)
			if near == nil {
				continue
			}
			narrowed += len(p.units) - len(near)
			if p.units[added.path] != nil && u.mayLinkWith(added) && !near[added] {
				t.Fatalf("%s may link with %s, which is no neighbour", u.path, added.path)
			}
			if p.units[added.path] == nil && near[added] {
				t.Fatalf("%s is gone, but still a neighbour", added.path)
			}
		}
	}
	if narrowed == 0 {
		t.Error("no list was narrowed")
	}
}
