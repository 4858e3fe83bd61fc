package summary

import "seqpoint/analysis/internal/core/flow"

// callMapping maps the sources in a callee's summary to the function's own, at one call.
type callMapping struct {
	*propagation
	call   *flow.Call
	site   *callSite
	around Rarity       // of the call
	reads  []passedRead // by index in the callee's summary
}

type passedRead struct {
	*occurrence // nil if the call cannot make it, or it is cold
	loaded      bool
	depends     Dependences
}

// passed maps a set, for a value that arises on a path of a given rarity.
func (p *callMapping) passed(sources Dependences, rarity Rarity, most int) Dependences {
	list := p.scratch[:0]
	add := func(s, via Dependence) {
		s, likely := s.onlyAt(p.around)
		if s, follows := s.Through(via); likely && follows {
			if s, likely = s.onlyAt(rarity); likely {
				list = append(list, s)
			}
		}
	}
	for _, via := range sources {
		switch {
		case via.From == FromArgument && int(via.Index) < len(p.call.Defs):
			for _, s := range p.defs[p.call.Defs[via.Index]] {
				add(s, via)
			}
		case via.From == FromRead && p.reads[via.Index].occurrence != nil:
			read := &p.reads[via.Index]
			if !read.loaded {
				read.loaded, read.depends = true, p.load(read.occurrence, nil)
			}
			for _, s := range read.depends {
				if s.From == FromRead && s.Index == read.effect && s.How == ByData {
					s.Traits |= via.Traits & (Consumed | Cached)
				}
				add(s, via)
			}
		case via.From == FromIndirect && p.site.indirect[via.Index] >= 0:
			add(Dependence{From: FromIndirect, Traits: Direct, Index: p.site.indirect[via.Index]}, via)
		case via.From == FromTarget:
			list = append(list, targetSource(p.site.targets[via.Index])...)
		case via.isPointee():
			list = append(list, via)
		}
	}
	p.scratch = list
	return newDependences(list, most)
}
