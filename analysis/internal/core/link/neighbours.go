package link

import (
	"cmp"
	"iter"
	"maps"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/source"
)

// A tree of thousands of small programs, such as exercises or a test suite, defines the same names over and over. Asking
// mayLinkWith of every definition for every user would be quadratic, so a long list of units is first narrowed to the
// user's neighbours: those whose home lies around or inside its own, those without a home, and those that share a header.

// fewUnits is the length up to which a list is not worth narrowing.
const fewUnits = 32

// neighbourhood lists a program's units in the ways that make them neighbours. It is dropped when a unit comes or goes,
// or changes its headers or its definition of main.
type neighbourhood struct {
	atHome    map[string][]*Unit // under "" those without one
	belowHome map[string][]*Unit // by each folder above the home
	including map[string][]*Unit // by header
}

func (p *Program) currentNeighbourhood() *neighbourhood {
	if p.neighbourhood != nil {
		return p.neighbourhood
	}
	n := &neighbourhood{map[string][]*Unit{}, map[string][]*Unit{}, map[string][]*Unit{}}
	for _, u := range p.units {
		home := u.home()
		n.atHome[home] = append(n.atHome[home], u)
		for _, folder := range foldersAbove(home) {
			n.belowHome[folder] = append(n.belowHome[folder], u)
		}
		for _, header := range u.settings.Headers {
			n.including[header] = append(n.including[header], u)
		}
	}
	p.neighbourhood = n
	return n
}

// neighbours returns a set that holds every unit with which u may link, or nil if going through that would be no quicker
// than going through a list of the given length.
func (u *Unit) neighbours(listLength int) map[*Unit]bool {
	if listLength <= fewUnits {
		return nil
	}
	home := u.home()
	if home == "" {
		return nil
	}
	n := u.program.currentNeighbourhood()
	groups := [][]*Unit{n.atHome[""], n.atHome[home], n.belowHome[home]}
	for _, folder := range foldersAbove(home) {
		groups = append(groups, n.atHome[folder])
	}
	for _, header := range u.file.settings.Headers {
		groups = append(groups, n.including[header])
	}
	size := 0
	for _, group := range groups {
		size += len(group)
	}
	if size >= listLength {
		return nil
	}
	set := make(map[*Unit]bool, size)
	for _, other := range slices.Concat(groups...) {
		set[other] = true
	}
	return set
}

func foldersAbove(folder string) (above []string) {
	for folder != "" && filepath.Dir(folder) != folder {
		folder = filepath.Dir(folder)
		above = append(above, folder)
	}
	return above
}

// nearbyExporters returns the units that define a name, or only those among u's neighbours. They are in no order.
func (u *Unit) nearbyExporters(name source.Name) []*Unit {
	all := u.program.exporters[name]
	near := u.neighbours(len(all))
	if near == nil {
		return all
	}
	return slices.DeleteFunc(slices.Collect(maps.Keys(near)), func(other *Unit) bool { return other.exports[name] == 0 })
}

// nearbyUnits returns all units, or only u's neighbours. They are in no order.
func (u *Unit) nearbyUnits() iter.Seq[*Unit] {
	if near := u.neighbours(len(u.program.units)); near != nil {
		return maps.Keys(near)
	}
	return maps.Values(u.program.units)
}

// nearbyInstallations returns a sorted list of installations, or only those by u's neighbours.
func (u *Unit) nearbyInstallations(all []installation) (found []installation) {
	near := u.neighbours(len(all))
	if near == nil {
		return all
	}
	byPath := func(in installation, path string) int { return cmp.Compare(in.unit.path, path) }
	for other := range near {
		for at, _ := slices.BinarySearchFunc(all, other.path, byPath); at < len(all) && all[at].unit == other; at++ {
			found = append(found, all[at])
		}
	}
	slices.SortFunc(found, compareInstallations)
	return found
}
