package database

import (
	"errors"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// Database is a compile_commands.json. Loading it only finds the files; a command is decoded when it is needed.
type Database struct {
	file     *document.Document
	byPath   map[string]*entry
	byName   map[string][]*entry // by base name in lower case
	byFolder map[string]*entry   // the entry that stands for the files at or under a folder
	Notices  document.Notices
}

type entry struct {
	path, dir          string
	command, arguments string // as JSON; one may be empty
	offset             int
	later              []*entry // the other entries for the same file
}

// Cache keeps the latest version of each database, so that a change to another file does not load it again.
type Cache struct {
	mu     sync.Mutex
	loaded map[string]loadedDatabase // guarded by mu
}

type loadedDatabase struct {
	stamp source.Stamp
	get   func() *Database
}

// Load returns the database at a path, and reads it again if its stamp has changed.
func (ds *Cache) Load(path string, now source.Stamp) *Database {
	ds.mu.Lock()
	l := ds.loaded[path]
	if l.stamp != now {
		if ds.loaded == nil {
			ds.loaded = map[string]loadedDatabase{}
		}
		l = loadedDatabase{now, sync.OnceValue(func() *Database { return readDatabase(path) })}
		ds.loaded[path] = l
	}
	ds.mu.Unlock()
	return l.get()
}

// Forget drops the databases at some paths, whatever their stamps.
func (ds *Cache) Forget(paths []string) {
	ds.mu.Lock()
	defer ds.mu.Unlock()
	for _, path := range paths {
		delete(ds.loaded, path)
	}
}

func readDatabase(path string) *Database {
	content, err := source.ReadFile(path)
	if err != nil {
		return &Database{Notices: document.Notices{document.Unreadable(path, err)}}
	}
	return Parse(path, content)
}

// lenient accepts what other readers of databases accept.
var lenient = json.JoinOptions(jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))

// Parse indexes a database. It keeps the entries before a syntax error, since a build may still be writing the rest.
func Parse(path, content string) *Database {
	content = strings.TrimRight(content, command.Blanks)
	db := &Database{
		file:   &document.Document{Path: path, Text: source.NewText(content)},
		byPath: map[string]*entry{}, byName: map[string][]*entry{}, byFolder: map[string]*entry{},
	}
	r := entryReader{jsontext.NewDecoder(strings.NewReader(content), lenient), content, db}
	err := r.readAll()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		db.Notices.Add(notice.Configuration, document.Spot{In: db.file, Offset: int(syntax.ByteOffset)}, "invalid JSON: %v", syntax.Err)
	} else if err != nil {
		db.Notices.Add(notice.Configuration, document.Spot{In: db.file, Offset: int(r.InputOffset())}, "%v", err)
	}
	return db
}

type entryReader struct {
	*jsontext.Decoder
	content string
	db      *Database
}

var (
	errNotDatabase = errors.New(`expected an array of objects with "directory", "file", and "command" or "arguments"`)
	errTrailing    = errors.New("invalid JSON: more text follows the array")
)

func (r entryReader) readAll() error {
	if err := r.expect('['); err != nil {
		return err
	}
	for r.PeekKind() != ']' {
		if err := r.readEntry(); err != nil {
			return err
		}
		// The fragments that clang -MJ writes each end in a comma, which stays when they are put together.
		if rest, ok := strings.CutPrefix(r.rest(), ","); ok && strings.TrimSpace(rest) == "]" {
			return nil
		}
	}
	if err := r.expect(']'); err != nil {
		return err
	}
	if r.rest() != "" {
		return errTrailing
	}
	return nil
}

func (r entryReader) rest() string {
	return strings.TrimLeft(r.content[r.InputOffset():], command.Blanks)
}

func (r entryReader) expect(kind jsontext.Kind) error {
	token, err := r.ReadToken()
	if errors.Is(err, io.EOF) || err == nil && token.Kind() != kind {
		return errNotDatabase
	}
	return err
}

// readValue returns a part of the content, so that nothing is copied.
func (r entryReader) readValue() (string, error) {
	value, err := r.ReadValue()
	end := int(r.InputOffset())
	return r.content[end-len(value) : end], err
}

func (r entryReader) readEntry() error {
	if err := r.expect('{'); err != nil {
		return err
	}
	e := &entry{offset: int(r.InputOffset()) - 1}
	for r.PeekKind() != '}' {
		key, err := r.readValue()
		if err != nil {
			return err
		}
		value, err := r.readValue()
		if err != nil {
			return err
		}
		e.set(key, value)
	}
	r.db.add(e)
	return r.expect('}')
}

// set takes a member as JSON. One that is empty or of the wrong type is left out, as if it were absent.
func (e *entry) set(key, value string) {
	switch {
	case key == `"file"` && value[0] == '"':
		e.path = unquoteJSON(value)
	case key == `"directory"` && value[0] == '"':
		e.dir = unquoteJSON(value)
	case key == `"command"` && value[0] == '"' && value != `""`:
		e.command = value
	case key == `"arguments"` && value[0] == '[' && value != "[]":
		e.arguments = value
	}
}

func unquoteJSON(value string) string {
	if !strings.Contains(value, `\`) {
		return value[1 : len(value)-1]
	}
	text, _ := jsontext.AppendUnquote(nil, value) // the decoder has checked it
	return string(text)
}

func (db *Database) add(e *entry) {
	switch at := (document.Spot{In: db.file, Offset: e.offset}); {
	case e.path == "":
		db.Notices.Add(notice.Configuration, at, `this entry needs "file", a string`)
		return
	case e.command == "" && e.arguments == "":
		db.Notices.Add(notice.Configuration, at, `this entry needs "command", a string, or "arguments", an array of strings`)
		return
	}
	e.dir = pathname.Resolve(filepath.Dir(db.file.Path), pathname.WithSlashes(e.dir))
	e.path = pathname.Resolve(e.dir, pathname.WithSlashes(e.path))
	if first := db.byPath[e.path]; first != nil {
		first.later = append(first.later, e)
		return
	}
	db.byPath[e.path] = e
	name := strings.ToLower(filepath.Base(e.path))
	db.byName[name] = append(db.byName[name], e)
	for dir := range pathname.Upwards(filepath.Dir(e.path)) {
		if other := db.byFolder[dir]; other != nil && !e.standsBetterFor(dir, other) {
			break
		}
		db.byFolder[dir] = e
	}
}

// standsBetterFor prefers C to other languages, and then a file of the folder itself to one further down.
func (e *entry) standsBetterFor(dir string, other *entry) bool {
	if e.namedAsC() != other.namedAsC() {
		return e.namedAsC()
	}
	return filepath.Dir(e.path) == dir && filepath.Dir(other.path) != dir
}

func (e *entry) namedAsC() bool {
	return !language.IsOtherName(e.path) && !language.IsAmbiguousName(e.path)
}

// commandOf decodes the command of an entry.
func (db *Database) commandOf(m match, ns *document.Notices) *command.Command {
	at := document.Spot{In: db.file, Offset: m.offset}
	var words []string
	var q command.Quoting
	if m.arguments != "" {
		if err := json.Unmarshal([]byte(m.arguments), &words, lenient); err != nil {
			ns.Add(notice.Configuration, at, `"arguments" must be an array of strings`)
		}
		q = command.QuotingOf(m.dir, strings.Join(words[:min(len(words), 2)], " "))
	} else {
		line, closed := unquoteJSON(m.command), false
		q = command.QuotingOf(m.dir, line)
		if words, closed = q.Split(line); !closed {
			ns.Add(notice.Configuration, at, `a quote is not closed in "command"`)
		}
	}
	program, rest := command.CutProgram(words)
	return &command.Command{
		Program: program, Input: m.path, Arguments: document.WordsAt(at, rest), Dir: m.dir, Quoting: q, Moved: m.moved,
	}
}
