package server

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

const (
	methodExplain  = "seqpoint/explain"
	commandExplain = "seqpoint.showExplanation"
)

// explanation is the result of methodExplain.
type explanation struct {
	URI        uri.URI         `json:"uri"`
	Version    int32           `json:"version"`
	Range      protocol.Range  `json:"range"`
	Expression string          `json:"expression"`
	Source     string          `json:"source"`
	Status     analysis.Status `json:"status"`
	Verdict    string          `json:"verdict"`
	Unknown    string          `json:"unknown"`
	Count      int             `json:"count"`
	AtLeast    bool            `json:"atLeast"`
	Orderings  [][]wireEvent   `json:"orderings"`
	Example    *example        `json:"example"`
	Outcomes   []outcome       `json:"outcomes"`
	Chains     [][]wireHop     `json:"chains"`
	Distinct   distinct        `json:"distinct"`
	Caveat     string          `json:"caveat"`
	LateWrite  bool            `json:"lateWrite"`
	Views      []textView      `json:"views"`
	Text       string          `json:"text"`
	SVG        string          `json:"svg"`
}

type wireEvent struct {
	Kind     string            `json:"kind"`
	Object   string            `json:"object"`
	Words    string            `json:"words"`
	Conflict bool              `json:"conflict"`
	Values   string            `json:"values,omitempty"`
	Location protocol.Location `json:"location"`
}

type outcome struct {
	Steps []wireEvent `json:"steps"`
	Gives string      `json:"gives"`
}

type example struct {
	Given    string    `json:"given"`
	Outcomes []outcome `json:"outcomes"`
}

type wireHop struct {
	Message  string            `json:"message"`
	Location protocol.Location `json:"location"`
}

// distinct is the orderings without their harmless reads.
type distinct struct {
	Count     int           `json:"count"`
	AtLeast   bool          `json:"atLeast"`
	Orderings [][]wireEvent `json:"orderings"`
	Gives     []string      `json:"gives"`
}

type textView struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func (s *session) explain(params *positionParams) (any, error) {
	return s.explaining(params, func(e *explanation) (any, error) { return e, nil })
}

func (s *session) executeCommand(params *protocol.ExecuteCommandParams) (any, error) {
	if params.Command != commandExplain {
		return nil, invalidParams("unknown command %q; the only one is %s", params.Command, commandExplain)
	}
	var at positionParams
	if len(params.Arguments) != 1 || protocol.Unmarshal(params.Arguments[0], &at) != nil {
		return nil, invalidParams("%s takes one argument, with a textDocument and a position", commandExplain)
	}
	return s.explaining(&at, func(e *explanation) (any, error) {
		// Some clients answer no request while they wait for a command.
		s.pending.add(1)
		go s.safely(func() { s.showExplanation(e) })
		return nil, nil
	})
}

// explaining answers a request with what use makes of the explanation at a position, or with null if there is none.
func (s *session) explaining(params *positionParams, use func(*explanation) (any, error)) (any, error) {
	v, at, err := s.viewAt(params)
	if v == nil {
		return nil, err
	}
	return v.whileCurrent(protocol.ErrContentModified, func(ctx context.Context) (any, error) {
		found, err := v.Explain(ctx, at)
		if errors.Is(err, analysis.ErrNoExpression) {
			found, err = v.Explain(ctx, analysis.Position{Line: at.Line})
		}
		if errors.Is(err, analysis.ErrNoExpression) {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		return use(v.explanation(found))
	}), nil
}

func (v *view) explanation(found *analysis.Explanation) *explanation {
	e := &explanation{
		URI: v.uri, Version: v.version, Range: toRange(found.Range),
		Expression: found.Expression, Status: found.Status, Verdict: found.Verdict,
		Count: found.Count, AtLeast: found.AtLeast, SVG: found.SVG, Source: found.Source, Unknown: found.Unknown,
		Caveat: found.Caveat, LateWrite: found.LateWrite,
		Orderings: each(found.Orderings, v.steps),
		Outcomes:  each(found.Outcomes, func(o analysis.Outcome) outcome { return outcome{v.steps(o.Steps), o.Gives} }),
		Chains:    each(found.Chains, v.links),
		Distinct:  distinct{found.DistinctCount, found.DistinctAtLeast, each(found.Distinct, v.steps), append([]string{}, found.DistinctGives...)},
	}
	if found.Example != nil {
		e.Example = &example{found.Example.Given, each(found.Example.Outcomes, func(o analysis.ExampleOutcome) outcome {
			return outcome{v.steps(o.Steps), o.Does}
		})}
	}
	var sections []string
	for _, viewName := range analysis.Views() {
		text := found.Text[viewName]
		e.Views = append(e.Views, textView{viewName, text})
		sections = append(sections, fmt.Sprintf("== %s ==\n\n%s\n", viewName, strings.TrimRight(text, "\n")))
	}
	e.Text = strings.Join(sections, "\n")
	return e
}

func (v *view) steps(ordering analysis.Ordering) []wireEvent {
	return each(ordering, func(e analysis.Event) wireEvent {
		return wireEvent{e.Kind, e.Object, e.Words, e.Conflict, e.Values, v.location(e.Location)}
	})
}

func (v *view) links(chain []analysis.Related) []wireHop {
	return each(chain, func(r analysis.Related) wireHop { return wireHop{r.Message, v.location(r.Location)} })
}

// each converts a list. The result is never nil, which is not a list in JSON.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

// showExplanation opens the whole explanation in the editor or, failing that, shows its first view as a message.
func (s *session) showExplanation(e *explanation) {
	defer s.pending.add(-1)
	if !s.client.showsDocuments || !s.showPage(e.Text) {
		s.show(protocol.MessageTypeInfo, strings.TrimRight(e.Views[0].Text, "\n"))
	}
}

func (s *session) showPage(text string) bool {
	s.mu.Lock()
	path, err := s.pages.write(text)
	s.mu.Unlock()
	if err != nil {
		s.log.Warn("cannot write an explanation", "error", err)
		return false
	}
	var shown protocol.ShowDocumentResult
	params := &protocol.ShowDocumentParams{URI: uri.File(path), TakeFocus: new(true)}
	return s.call(s.ctx, protocol.MethodWindowShowDocument, params, &shown) && shown.Success
}

// pages are the explanations written for the client to open. They last as long as the session.
type pages struct {
	dir     string
	count   int
	removed bool
}

// write uses a new name each time, since an editor would show its old buffer of the same file.
func (p *pages) write(text string) (path string, err error) {
	if p.removed {
		return "", os.ErrClosed
	}
	if p.dir == "" {
		if p.dir, err = os.MkdirTemp("", name+"-"); err != nil {
			return "", err
		}
	}
	p.count++
	path = filepath.Join(p.dir, fmt.Sprintf("evaluation-order-%d.txt", p.count))
	return path, os.WriteFile(path, []byte(text), 0o600)
}

func (p *pages) remove() {
	p.removed = true
	_ = os.RemoveAll(p.dir) // what stays is in the temporary folder
}
