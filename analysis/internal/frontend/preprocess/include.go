package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

// header is the operand of an #include or of its kin.
type header struct {
	name   string
	angled bool
	next   bool // of #include_next
	at     localRange
}

// lookup is a search for a header that a stretch depends on, with its outcome.
type lookup struct {
	header   header
	includer found
	anywhere bool // Config.Find may be asked
	found    found
}

// spelledHeader reads a header's name from the start of tokens.
func spelledHeader(tokens []token.Token) (h header, rest []token.Token, ok bool) {
	if len(tokens) > 0 && tokens[0].Kind == token.String {
		return header{name: unquoted(tokens[0].Text.String()), at: rangeOf(tokens[0])}, tokens[1:], true
	}
	if len(tokens) == 0 || tokens[0].Kind != token.Less {
		return header{}, nil, false
	}
	var name strings.Builder
	for i, t := range tokens[1:] {
		if t.Kind == token.Greater {
			at := localRange{t.File, min(tokens[0].Start, t.Start), max(tokens[0].End, t.End)}
			return header{name: name.String(), angled: true, at: at}, tokens[i+2:], true
		}
		if i > 0 && t.Flags&token.SpaceBefore != 0 {
			name.WriteByte(' ')
		}
		name.WriteString(t.Text.String())
	}
	return header{}, nil, false
}

// headerOperand reads a directive's header and the expansion of what follows it.
func (r *reader) headerOperand(word string, directive token.Token) (h header, rest []token.Token, ok bool) {
	h, ok = r.lexer.headerName()
	h.at.file = r.file
	if rest = r.expandDirective(nil, r.operands(nil), false); !ok {
		h, rest, ok = spelledHeader(rest)
	}
	if !ok || h.name == "" {
		r.notify(notice.Skipped, rangeOf(directive), "#%s needs a file's name", word)
	}
	return h, rest, ok && h.name != ""
}

// includeDirective returns the header to include, if any.
func (r *reader) includeDirective(word string, directive token.Token) *header {
	h, _, ok := r.headerOperand(word, directive)
	if h.next = word == "include_next"; !ok {
		return nil
	}
	return &h
}

func (r *reader) seek(h header, anywhere bool) found {
	l := lookup{h, r.current, anywhere, r.driver.search.find(h, r.current, anywhere)}
	if r.file == 0 {
		l.includer.file = nil // a stretch of the main file must not keep an old text alive
	}
	r.stretch.lookups = append(r.stretch.lookups, l)
	return l.found
}

// include leaves a header between items to the driver, which shares its stretches. One inside an item, such as a table
// of enumerators, is nested: read as a part of this stretch.
func (r *reader) include(h header) {
	// A word being typed, or a macro of a missing header, must not make every header after it a part of one item.
	stray := r.emitted.IsName() || h.angled && r.emitted.Kind == token.Identifier
	if stray && r.file == 0 && !r.collecting && r.cutter.Depth() == 0 {
		r.flush()
	}
	if r.isClean() {
		if r.variant == nil {
			r.stretch.include = &h
		}
		return
	}
	target := r.seek(h, true)
	if target.exists() && r.table.lookup(target.file.onceName) != nil {
		return
	}
	if r.isInactive() {
		switch {
		case !target.exists() || target.system:
		case len(r.outer) < maxInactiveNesting && r.stretch.includes < maxInactiveNested:
			r.enterNested(h, target)
		default:
			r.noteBound(h.at, "an inactive declaration or function includes more than %d files, or more than %d deep; the others are not read",
				maxInactiveNested, maxInactiveNesting)
		}
		return
	}
	if refusal, admitted := r.driver.admit(h, target, r.stretch.includes); !admitted {
		r.stretch.positional = r.stretch.positional || target.exists()
		if refusal != nil {
			r.record(*refusal)
		}
		return
	}
	r.enterNested(h, target)
}

func (r *reader) enterNested(h header, target found) {
	if r.file == 0 {
		r.nestedVia = h.at
	} else {
		target.system = target.system || r.current.system
	}
	u := r.stretch
	u.nested = append(u.nested, nestedFile{target.file, r.current.file.Path, target.system, r.isInactive()})
	r.outer = append(r.outer, r.input)
	r.driver.open = append(r.driver.open, target.file)
	l := newLexer(target.file.Text, 0, r.lexer.trigraphs)
	r.input = input{lexer: l, current: target, base: r.branchCondition(), file: uint16(len(u.nested))}
	u.includes, u.depth = u.includes+1, max(u.depth, len(r.outer))
	u.work += target.file.Text.Len() / bytesPerWork
}

func (r *reader) leaveNested() {
	last := len(r.outer) - 1
	r.input, r.outer = r.outer[last], r.outer[:last]
	r.driver.open = r.driver.open[:len(r.driver.open)-1]
}
