package config

import (
	"errors"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// setting is one key of a TOML document, with the names of the tables around it, and its value. A table is a
// setting of its own, before those in it.
type setting struct {
	keys []document.Word
	value
}

// value is a TOML value that knows where it stands.
type value struct {
	document.Word // the text of a string
	kind          unstable.Kind
	elements      []value // of an array
}

// parseTOML returns the settings in the order of the document; if it is not valid TOML, none.
func parseTOML(file *document.Document, ns *document.Notices) []setting {
	data := []byte(withLineFeeds(file.Text.String()))
	// Only the decoder finds keys that are given twice, and only the parser tells where each value stands.
	if err := toml.Unmarshal(data, new(map[string]any)); err != nil {
		at := document.Spot{In: file}
		if decoding, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, column := decoding.Position()
			_, start := file.Text.Line(line)
			at.Offset = start + column - 1
		}
		ns.Add(notice.Configuration, at, "invalid TOML: %s", strings.TrimPrefix(err.Error(), "toml: "))
		return nil
	}
	r := settingReader{file: file}
	var parser unstable.Parser
	var table []document.Word
	for parser.Reset(data); parser.NextExpression(); {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			r.readPair(table, node)
		} else {
			table = r.keysOf(nil, node)
			r.settings = append(r.settings, setting{table, value{Word: table[len(table)-1], kind: node.Kind}})
		}
	}
	return r.settings
}

// withLineFeeds replaces each lone carriage return, which TOML rejects, and keeps every offset.
func withLineFeeds(text string) string {
	return strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
}

type settingReader struct {
	file     *document.Document
	settings []setting
}

func (r *settingReader) keysOf(outer []document.Word, node *unstable.Node) []document.Word {
	keys := slices.Clip(outer)
	// No setting has three keys, so a third is enough to reject one.
	for it := node.Key(); it.Next() && len(keys) < 3; {
		keys = append(keys, document.Word{Text: string(it.Node().Data), At: document.Spot{In: r.file, Offset: int(it.Node().Raw.Offset)}})
	}
	return keys
}

func (r *settingReader) readPair(table []document.Word, pair *unstable.Node) {
	keys := r.keysOf(table, pair)
	node := pair.Value()
	r.settings = append(r.settings, setting{keys, r.valueOf(node, keys[len(keys)-1].At)})
	if node.Kind == unstable.InlineTable {
		for it := node.Children(); it.Next(); {
			r.readPair(keys, it.Node())
		}
	}
}

// valueOf places a value that has no position of its own at what holds it.
func (r *settingReader) valueOf(node *unstable.Node, at document.Spot) value {
	if node.Raw.Length > 0 {
		at.Offset = int(node.Raw.Offset)
	}
	v := value{Word: document.Word{Text: string(node.Data), At: at}, kind: node.Kind}
	if node.Kind == unstable.Array {
		for it := node.Children(); it.Next(); {
			v.elements = append(v.elements, r.valueOf(it.Node(), at))
		}
	}
	return v
}

func (v value) isString() bool { return v.kind == unstable.String }

func (v value) isArray() bool { return v.kind == unstable.Array }

func (v value) isTable() bool { return v.kind == unstable.Table || v.kind == unstable.InlineTable }
