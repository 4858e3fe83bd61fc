package project

import (
	"errors"
	"slices"
	"strings"

	"seqpoint/analysis/internal/notice"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// setting is one key of a TOML document, with the names of the tables around it, and its value. A table is a
// setting of its own, before those in it.
type setting struct {
	keys []argument
	value
}

// value is a TOML value that knows where it stands.
type value struct {
	argument // the text of a string
	kind     unstable.Kind
	elements []value // of an array
}

// parseTOML returns the settings in the order of the document; if it is not valid TOML, none.
func parseTOML(file *document, ns *notices) []setting {
	data := []byte(withLineFeeds(file.text.String()))
	// Only the decoder finds keys that are given twice, and only the parser tells where each value stands.
	if err := toml.Unmarshal(data, new(map[string]any)); err != nil {
		at := spot{in: file}
		if decoding, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, column := decoding.Position()
			_, start := file.text.Line(line)
			at.offset = start + column - 1
		}
		ns.add(notice.Configuration, at, "invalid TOML: %s", strings.TrimPrefix(err.Error(), "toml: "))
		return nil
	}
	r := settingReader{file: file}
	var parser unstable.Parser
	var table []argument
	for parser.Reset(data); parser.NextExpression(); {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			r.readPair(table, node)
		} else {
			table = r.keysOf(nil, node)
			r.settings = append(r.settings, setting{table, value{argument: table[len(table)-1], kind: node.Kind}})
		}
	}
	return r.settings
}

// withLineFeeds replaces each lone carriage return, which TOML rejects, and keeps every offset.
func withLineFeeds(text string) string {
	return strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
}

type settingReader struct {
	file     *document
	settings []setting
}

func (r *settingReader) keysOf(outer []argument, node *unstable.Node) []argument {
	keys := slices.Clip(outer)
	// No setting has three keys, so a third is enough to reject one.
	for it := node.Key(); it.Next() && len(keys) < 3; {
		keys = append(keys, argument{text: string(it.Node().Data), at: spot{in: r.file, offset: int(it.Node().Raw.Offset)}})
	}
	return keys
}

func (r *settingReader) readPair(table []argument, pair *unstable.Node) {
	keys := r.keysOf(table, pair)
	node := pair.Value()
	r.settings = append(r.settings, setting{keys, r.valueOf(node, keys[len(keys)-1].at)})
	if node.Kind == unstable.InlineTable {
		for it := node.Children(); it.Next(); {
			r.readPair(keys, it.Node())
		}
	}
}

// valueOf places a value that has no position of its own at what holds it.
func (r *settingReader) valueOf(node *unstable.Node, at spot) value {
	if node.Raw.Length > 0 {
		at.offset = int(node.Raw.Offset)
	}
	v := value{argument: argument{text: string(node.Data), at: at}, kind: node.Kind}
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
