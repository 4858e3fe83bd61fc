package server

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

func span(startLine, startCharacter, endLine, endCharacter int64) object {
	return object{
		"start": object{"line": startLine, "character": startCharacter},
		"end":   object{"line": endLine, "character": endCharacter},
	}
}

// fresh returns the diagnostics of a text in a session of its own.
func fresh(t *testing.T, text string) []protocol.Diagnostic {
	t.Helper()
	e := start(t, `{}`)
	diagnostics, err := e.open("a.c", text).Diagnostics(e.ctx)
	e.must(err)
	return diagnostics
}

func TestOddChanges(t *testing.T) {
	const more = "void g(void) { i = i++; }\n"
	for _, c := range []struct {
		name    string
		changes []object
		want    string
	}{
		{"null range", []object{{"range": nil, "text": "int i;\n" + more}}, "int i;\n" + more},
		{"negative line", []object{{"range": span(-1, 5, -1, 5), "text": "\n"}}, "\n" + faulty},
		{"past the last line", []object{{"range": span(99, 0, 1<<40, 0), "text": more}}, faulty + more},
		{"past the line's end", []object{{"range": span(0, 99, 0, 1<<40), "text": "\n"}},
			strings.Replace(faulty, "\n", "\n\n", 1)},
		{"reversed", []object{{"range": span(2, 4, 2, 0), "text": ""}}, strings.Replace(faulty, "    ", "", 1)},
		{"each on the one before", []object{{"text": sound}, {"range": span(2, 11, 2, 12), "text": "i++"}}, faulty},
		{"none", []object{}, faulty},
	} {
		e := start(t, `{}`)
		d := e.open("a.c", faulty)
		e.must(d.Send(c.changes...))
		got, err := d.Diagnostics(e.ctx)
		e.must(err)
		if want := fresh(t, c.want); len(want) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", c.name, got, want)
		}
	}
}

func TestMalformedChangeIsIgnoredWhole(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", faulty)
	e.must(d.Send(object{"text": ""}, object{"range": object{}, "text": ""}))
	e.must(d.Send())
	e.expect(d, "unsequenced")
}

func TestColumnsCountTheAgreedUnit(t *testing.T) {
	const before = "int i; void f(void) { /* é𝄞 */ "
	for encoding, column := range map[string]int64{"utf-16": int64(len(before)) - 3, "utf-8": int64(len(before))} {
		e := start(t, `{"general":{"positionEncodings":["`+encoding+`"]}}`)
		d := e.open("a.c", before+"1 + i; }")
		e.must(d.Send(object{"range": span(0, column, 0, column+1), "text": "i++"}))
		at := int64(e.expect(d, "unsequenced")[0].Range.Start.Character)
		if at != column && at != column+int64(len("i++ + ")) {
			t.Errorf("%s: the diagnostic is at %d, and the expression at %d", encoding, at, column)
		}
	}
}

func TestURIsKeepTheirSpelling(t *testing.T) {
	e := start(t, `{"textDocument":{"publishDiagnostics":{"relatedInformation":true}}}`)
	for _, spelling := range []string{e.uri("") + "/a+b:%c3%a9%20c.c", "untitled:Untitled-1", "file://"} {
		d := e.openAs(spelling, "c", faulty)
		message, err := e.Await(e.ctx, d.IsPublication)
		e.must(err)
		if strings.Count(string(message.Body), `"`+spelling+`"`) < 2 {
			t.Errorf("the related information is not under %s: %s", spelling, message.Body)
		}
	}
}

func TestOtherDocumentsAreLeftAlone(t *testing.T) {
	e := start(t, `{}`)
	for file, language := range map[string]string{"a.cpp": "cpp", "b.c": "cpp", "c.hpp": "c", "d.py": "python"} {
		d := e.openAs(e.uri(file), language, faulty)
		e.replace(d, "4", "5")
		var hover *protocol.Hover
		if e.call(protocol.MethodTextDocumentHover, e.at(d, "i++"), &hover); hover != nil {
			t.Errorf("%s has a hover", file)
		}
		e.must(d.Close())
	}
	e.never(protocol.MethodTextDocumentPublishDiagnostics)
}

func TestHeadersCalledCPlusPlusAreJudgedByTheirText(t *testing.T) {
	e := start(t, `{}`)
	e.expect(e.openAs(e.uri("c.h"), "cpp", faulty), "unsequenced")
	e.expect(e.openAs(e.uri("DOS.C"), "cpp", faulty), "unsequenced")
	e.expect(e.openAs(e.uri("cpp.h"), "cpp", "#include <vector>\nnamespace n {\nclass C {};\n}\n"+faulty))
}

// storm makes random changes and requests, and remembers what each request says about the order of messages.
type storm struct {
	*editor
	random   *rand.Rand
	document *lsptest.Document
	// versions holds, for each request, the document's version when it was sent.
	versions map[int64]int32
}

func (s *storm) step() {
	d := s.document
	switch s.random.IntN(20) {
	case 0:
		s.must(d.Close())
		reopened, err := s.Open(d.URI, "c", d.Version+1, d.Text)
		s.must(err)
		s.document = reopened
	case 1, 2, 3, 4:
		methods := []string{protocol.MethodTextDocumentHover, protocol.MethodTextDocumentCodeAction, methodExplain}
		at := s.offset()
		id, err := s.Send(methods[s.random.IntN(len(methods))],
			d.Params(object{"position": d.Position(at), "range": d.Range(at, at)}))
		s.must(err)
		s.versions[id] = d.Version
		if s.random.IntN(2) == 0 {
			s.must(s.Notify(protocol.MethodCancelRequest, object{"id": id}))
		}
	default:
		pieces := []string{"", " ", "\n", "/*é𝄞*/", "i", "++", ";", "{", "}", "\nvoid g(void) { i = i++; }\n"}
		start := s.offset()
		end := start
		if _, size := utf8.DecodeRuneInString(d.Text[start:]); s.random.IntN(3) == 0 {
			end += size
		}
		s.must(d.Send(d.Replace(start, end, pieces[s.random.IntN(len(pieces))])))
	}
}

func (s *storm) offset() int {
	text := s.document.Text
	at := s.random.IntN(len(text) + 1)
	for at < len(text) && !utf8.RuneStart(text[at]) {
		at++
	}
	return at
}

func TestStorm(t *testing.T) {
	for seed := range uint64(4) {
		s := &storm{editor: start(t, `{}`), random: rand.New(rand.NewPCG(seed, 0)), versions: map[int64]int32{}}
		s.document = s.open("a.c", strings.Repeat(faulty, 8))
		for range 500 {
			s.step()
		}
		d := s.document
		s.must(d.Send(d.Replace(len(d.Text), len(d.Text), "*/\n}\n"+faulty)))
		s.checkMessages()
	}
}

// checkMessages reads to the end of the storm. Every request is answered once; no diagnostics are for a version
// older than one that the server has shown it knows; and the last are those of the client's text.
func (s *storm) checkMessages() {
	var known int32
	var last protocol.PublishDiagnosticsParams
	for len(s.versions) > 0 || last.Version != protocol.NewOptional(s.document.Version) {
		message, err := s.Await(s.ctx, func(m lsptest.Message) bool {
			return m.Method == "" || s.document.IsPublication(m)
		})
		s.must(err)
		if id, isResponse := message.ID.Number(); isResponse {
			version, asked := s.versions[id]
			if !asked || message.Err != nil && !hasCode(message.Err, protocol.CodeRequestCancelled) &&
				!hasCode(message.Err, protocol.CodeContentModified) {
				s.t.Fatalf("unexpected response %d, with error %v", id, message.Err)
			}
			known = max(known, version)
			delete(s.versions, id)
			continue
		}
		last = protocol.PublishDiagnosticsParams{}
		s.must(message.Decode(&last))
		if version, ok := last.Version.Get(); ok && version < known {
			s.t.Fatalf("diagnostics for version %d came after version %d", version, known)
		} else {
			known = max(known, version)
		}
	}
	if want := fresh(s.t, s.document.Text); !reflect.DeepEqual(last.Diagnostics, want) {
		s.t.Errorf("got %v, want %v, for:\n%s", last.Diagnostics, want, s.document.Text)
	}
}
