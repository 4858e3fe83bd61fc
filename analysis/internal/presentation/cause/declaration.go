package cause

import (
	"slices"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// declaration is one that has subjects. Its spans are of an item's tokens.
type declaration struct {
	source.Span
	// head is the span without the body of a function.
	head        source.Span
	static      bool
	declarators []declarator
}

type declarator struct {
	Subject
	source.Span
	name int32
}

func holds(span source.Span, index int32) bool { return span.Start <= index && index < span.End }

// declarationsIn returns those of an item, each before the ones inside it. It needs no file scope: the parser tells a
// type from a variable well enough by how it is used.
func declarationsIn(tokens []token.Token) (all []declaration) {
	type visit struct {
		id               syntax.ID
		function, record source.Name // those around the node
		inHead           bool        // of a definition, and not yet in its parameters
	}
	tree := syntax.Parse(tokens, nil)
	for stack := []visit{{id: tree.Root}}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		children := tree.Children(v.id)
		switch tree.Kind(v.id) {
		case syntax.Parameters:
			if v.inHead {
				all = append(all, readParameters(tree, children, v.function)...)
			}
			continue
		case syntax.Record:
			v.record = tree.RecordName(v.id, v.record)
		case syntax.Function:
			children = children[:3] // without old-style parameters
			d := read(tree, v.id, children[:2], 0, 0)
			d.head.End = tree.Node(children[2]).Span.Start + 1
			all, v.function = append(all, d), tree.Name(children[1])
		case syntax.Declaration:
			all = append(all, read(tree, v.id, children, v.function, v.record))
		}
		for _, child := range slices.Backward(children) {
			stack = append(stack, visit{child, v.function, v.record, v.inHead || tree.Kind(v.id) == syntax.Function && tree.Kind(child) == syntax.Declarator})
		}
	}
	return slices.DeleteFunc(all, func(d declaration) bool { return len(d.declarators) == 0 })
}

// read takes the specifiers and declarators of a node.
func read(tree *syntax.Tree, id syntax.ID, parts []syntax.ID, function, record source.Name) declaration {
	says := func(keyword token.Keyword) bool {
		return slices.ContainsFunc(tree.Children(parts[0]), func(word syntax.ID) bool {
			return tree.Kind(word) == syntax.Word && tree.Keyword(word) == keyword
		})
	}
	d := declaration{Span: tree.Node(id).Span, head: tree.Node(id).Span, static: says(token.Static)}
	for _, one := range parts[1:] {
		s := Subject{Name: tree.Name(one)}
		switch {
		case s.Name == 0 || says(token.Typedef):
			continue
		case record != 0:
			s.Kind, s.Owner = Member, record
		case declaresFunction(tree, one):
			s.Kind = Function
		case function != 0 && !says(token.Extern):
			s.Kind, s.Owner = Local, function
		}
		d.declarators = append(d.declarators, declarator{s, tree.Node(one).Span, tree.Node(one).Token})
	}
	return d
}

// readParameters gives a parameter that starts a line its comma too. On the function's own line, a comment is the function's.
func readParameters(tree *syntax.Tree, parameters []syntax.ID, function source.Name) (all []declaration) {
	for _, id := range parameters {
		if tree.Kind(id) != syntax.Declaration {
			continue
		}
		d := read(tree, id, tree.Children(id), function, 0)
		if int(d.End) < len(tree.Tokens) && tree.Tokens[d.End].Kind == token.Comma && tree.Tokens[d.Start].Flags&token.LineStart != 0 {
			d.head.End++
		}
		all = append(all, d)
	}
	return all
}

func declaresFunction(tree *syntax.Tree, declarator syntax.ID) bool {
	for _, derivation := range slices.Backward(tree.Children(declarator)[2:]) {
		if tree.Kind(derivation) != syntax.Attribute {
			return tree.Kind(derivation) == syntax.Parameters
		}
	}
	return false
}

// Site is where a subject is declared.
type Site struct {
	Name preprocess.Location
	// Start is the offset at which the declaration starts, or -1 if that declares other things too.
	Start int
}

// Find returns a declaration of a subject outside the system's headers. For a function it prefers the definition.
func Find(unit *preprocess.Result, s Subject) (site Site, found bool) {
	for _, placed := range unit.Items(0, unit.Len()) {
		if placed.System || !mayDeclare(placed, s) {
			continue
		}
		for _, d := range declarationsIn(placed.Tokens) {
			at := slices.IndexFunc(d.declarators, func(one declarator) bool { return one.Subject == s })
			if at < 0 || found && (placed.Inactive || s.Kind != Function || placed.Body == 0) {
				continue
			}
			site, found = Site{placed.Locate(placed.Tokens[d.declarators[at].name]), -1}, true
			if first := placed.Locate(placed.Tokens[d.Start]); len(d.declarators) == 1 && first.File == site.Name.File {
				site.Start = first.Start
			}
		}
	}
	return site, found
}

// mayDeclare spares the parsing of most items.
func mayDeclare(placed preprocess.Placed, s Subject) bool {
	switch s.Kind {
	case Local:
		return placed.Body != 0 && slices.Contains(placed.Names, s.Owner)
	case Member:
		opensRecord := func(i int) bool {
			return placed.Tokens[i].Keyword().IsTag() &&
				slices.ContainsFunc(placed.Tokens[i:min(i+3, len(placed.Tokens))], func(t token.Token) bool { return t.Kind == token.LBrace })
		}
		defines := len(placed.Tags) > 0
		for i := 0; !defines && i < len(placed.Tokens); i++ {
			defines = opensRecord(i)
		}
		return defines && slices.ContainsFunc(placed.Tokens, func(t token.Token) bool { return t.Text == s.Name })
	}
	return slices.Contains(placed.Names, s.Name)
}
