package link

import (
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/source"
)

var mainName = source.Intern("main")

// export adds a definition with external linkage if sign is +1, and removes one if it is -1.
func (u *Unit) export(name source.Name, sign int) {
	before := u.exports[name]
	if u.exports[name] += sign; u.exports[name] <= 0 {
		delete(u.exports, name)
	}
	if (before > 0) == (u.exports[name] > 0) {
		return
	}
	p := u.program
	enter(p.exporters, name, u, sign)
	if name == mainName {
		p.mains[filepath.Dir(u.path)] += sign
		p.neighbourhood = nil
	}
}

// definesStrongly reports whether the unit has an external definition of a function that is neither weak nor inline.
func (u *Unit) definesStrongly(name source.Name) bool {
	return slices.ContainsFunc(u.definitions[name], func(d *flow.Definition) bool {
		return d.Function != nil && d.Function.Name == name && d.Function.Linkage == flow.Linkage{External: true}
	})
}

// resolveImports looks again for every function that was looked for outside its unit.
func (p *Program) resolveImports() {
	p.relink = false
	for _, u := range p.units {
		u.clashes = nil
	}
	for s := range p.importers {
		if s.unit.provider(s.name) != s.exporter {
			s.unresolve()
		}
	}
	if len(p.asked) > 0 || p.askedForTargets {
		p.version++
	}
	p.forgetHandlers()
}

// exporter returns the other unit whose definition of a name u would be linked with, or nil if that is not clear.
// A tree may hold many programs, and nothing says which files make up each, so it goes by evidence: a strong
// definition before a weak one, a shared header before none, and then the nearest folder.
func (u *Unit) exporter(name source.Name) (best *Unit) {
	var bestRank []int
	tied := false
	candidates := u.nearbyExporters(name)
	for _, other := range candidates {
		if other == u.file || other.isHeaderOfAny(candidates) || !u.mayLinkWith(other) {
			continue
		}
		rank := []int{0, 0, sharedFolders(u.path, other.path), -strings.Count(other.path, string(filepath.Separator))}
		if other.definesStrongly(name) {
			rank[0] = 1
		}
		if len(u.program.exporters[name]) > 1 {
			rank[1] = u.sharedHeaders(other)
		}
		if rank[1] > 0 && filepath.Dir(other.path) == filepath.Dir(u.path) {
			rank = append(rank, len(other.exports)) // of two back ends for one program, the fuller
		}
		switch slices.Compare(rank, bestRank) {
		case +1:
			best, bestRank, tied = other, rank, false
		case 0:
			tied = true
		}
	}
	if tied {
		return nil
	}
	return best
}

// isHeaderOfAny reports whether the unit is a header that one of some others includes. It is then no rival of that one,
// but only a second reading of its definitions.
func (u *Unit) isHeaderOfAny(units []*Unit) bool {
	return language.IsHeaderName(u.path) &&
		slices.ContainsFunc(units, func(other *Unit) bool { return slices.Contains(other.settings.Headers, u.path) && other != u })
}

// mayLinkWith reports whether two units can be parts of one program. They cannot if they define the same function, or
// lie under different folders with a main and share no header.
func (u *Unit) mayLinkWith(other *Unit) bool {
	u.program.pairings++
	if u, other = u.file, other.file; u == other {
		return true
	}
	if u.clashesWith(other) {
		return false
	}
	a, b := u.home(), other.home()
	return a == "" || b == "" || isInside(a, b) || isInside(b, a) || u.sharedHeaders(other) > 0
}

// clashesWith reports whether two units define the same function, main for example, which no linker would accept.
func (u *Unit) clashesWith(other *Unit) bool {
	clash, known := u.clashes[other]
	if known {
		return clash
	}
	for name := range u.exports {
		if other.exports[name] > 0 && u.definesStrongly(name) && other.definesStrongly(name) {
			clash = true
			break
		}
	}
	if u.clashes == nil {
		u.clashes = map[*Unit]bool{}
	}
	u.clashes[other] = clash
	return clash
}

// home returns the nearest folder around the unit in which main is defined, or "".
func (u *Unit) home() string {
	for folder := filepath.Dir(u.path); ; folder = filepath.Dir(folder) {
		if u.program.mains[folder] > 0 {
			return folder
		}
		if folder == filepath.Dir(folder) {
			return ""
		}
	}
}

func isInside(folder, outer string) bool {
	return folder == outer || strings.HasPrefix(folder, outer+string(filepath.Separator))
}

func (u *Unit) sharedHeaders(other *Unit) (count int) {
	own := make(map[string]bool, len(u.settings.Headers))
	for _, header := range u.settings.Headers {
		own[header] = true
	}
	for _, header := range other.settings.Headers {
		if own[header] {
			count++
		}
	}
	return count
}

// sharedFolders returns how many folders lie around both of two files.
func sharedFolders(a, b string) (count int) {
	for i := 0; i < len(a) && i < len(b) && a[i] == b[i]; i++ {
		if a[i] == filepath.Separator {
			count++
		}
	}
	return count
}
