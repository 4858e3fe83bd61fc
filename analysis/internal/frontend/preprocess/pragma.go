package preprocess

import (
	"path/filepath"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// pragmas is the state that pragmas give to tokens.
type pragmas struct {
	flags  token.Flags
	pushed uint64 // a stack of bits: whether warnings were ignored at each `diagnostic push`
	// assembler is set between #pragma asm and #pragma endasm.
	assembler bool
}

func (p *pragmas) set(flag token.Flags, on bool) {
	if p.flags &^= flag; on {
		p.flags |= flag
	}
}

// fenvScope is a block with its own FENV_ACCESS, and the state to go back to after it.
type fenvScope struct {
	depth int
	wasOn bool
}

var unescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// unquoted returns what stands between the quotes of a string literal, and "" for any other spelling.
func unquoted(literal string) string {
	_, body, _ := strings.Cut(strings.TrimSuffix(literal, `"`), `"`)
	return body
}

func (r *reader) pragmaOperator(t token.Token) {
	if t.Text == 0 {
		r.notify(notice.Skipped, rangeOf(t), "_Pragma needs a string")
	}
	r.carried = t.Flags & spacing
	l := lexer{block: unescaper.Replace(unquoted(t.Text.String()))}
	r.stretch.work += len(l.block) / bytesPerWork
	r.pragma(l.restOfLine(nil))
}

// pragma obeys the pragmas that bear on the analysis, and passes over all others.
func (r *reader) pragma(tokens []token.Token) {
	var words [4]string
	for i, t := range tokens[:min(len(tokens), len(words))] {
		words[i] = t.Text.String()
	}
	switch compiler := words[0] == "GCC" || words[0] == "clang"; {
	case len(tokens) == 1 && r.markAssembler(words[0]):
	case words[0] == "once":
		r.once()
	case words[0] == "push_macro" || words[0] == "pop_macro":
		r.stackMacro(unquoted(words[2]), words[0] == "push_macro")
	case words[0] == "STDC" && words[1] == "FENV_ACCESS", words[0] == "fenv_access":
		r.setFenvAccess(strings.EqualFold(words[2], "on"))
	case compiler && words[1] == "diagnostic":
		r.diagnostic(words[2], unquoted(words[3]))
	case compiler && words[1] == "system_header" && r.file == 0 && !r.frame.main:
		r.stretch.isSystem = true
	}
}

func (r *reader) diagnostic(action, option string) {
	switch p := &r.pragmas; {
	case action == "push":
		p.pushed = p.pushed<<1 | uint64(oneIf(p.flags&token.Ignored != 0))
	case action == "pop":
		p.set(token.Ignored, p.pushed&1 != 0)
		p.pushed >>= 1
	case option == "-Wsequence-point" || option == "-Wunsequenced":
		p.set(token.Ignored, action == "ignored")
	}
}

func (r *reader) setFenvAccess(on bool) {
	if depth := r.cutter.Depth(); depth > 0 {
		r.fenvScopes = append(r.fenvScopes, fenvScope{depth, r.pragmas.flags&token.FenvAccess != 0})
	}
	r.pragmas.set(token.FenvAccess, on)
}

func (r *reader) closeFenvScopes() {
	for last := len(r.fenvScopes) - 1; last >= 0 && r.fenvScopes[last].depth > r.cutter.Depth(); last-- {
		r.pragmas.set(token.FenvAccess, r.fenvScopes[last].wasOn)
		r.fenvScopes = r.fenvScopes[:last]
	}
}

func (r *reader) stackMacro(text string, push bool) {
	if r.isInactive() || text == "" || wordSize(text) < len(text) {
		return
	}
	name, stack := source.Intern(text), source.Intern("#push_macro "+text)
	if top := r.table.lookup(stack); push {
		r.table.write(write{name: stack, macro: pushed(name, r.table.lookup(name), top)})
	} else if top != nil {
		r.table.write(write{name: name, macro: top.saved})
		r.table.write(write{name: stack, macro: top.below})
	}
}

// onceName is the name that is defined when the file at a path is not to be read again.
func onceName(path string) source.Name { return source.Intern("#once " + path) }

// once marks the file under its own path and under the one that links lead to. If that is marked already, the file
// has been read by another name, and the rest of it is passed over.
func (r *reader) once() {
	if r.isInactive() {
		return
	}
	path := r.current.file.Path
	if target, err := filepath.EvalSymlinks(path); err == nil && target != path {
		defer r.markOnce(onceName(path))
		path = target
	}
	name := onceName(path)
	if r.table.lookup(name) != nil && (r.file != 0 || !r.frame.main) {
		for r.lexer.nextBlock() {
		}
		r.conditional = nil
	}
	r.markOnce(name)
}

func (r *reader) markOnce(name source.Name) {
	r.table.write(write{name: name, macro: pushed(name, nil, nil)})
}
