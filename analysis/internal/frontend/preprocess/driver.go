package preprocess

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// driver makes one translation unit. It goes from stretch to stretch, replays each if it can and runs it otherwise, and
// follows the includes between items.
type driver struct {
	ctx    context.Context
	table  *table
	search *search
	reader reader
	// reusable holds stretches of the main file whose text is unchanged, by their new offset.
	reusable map[int32]*stretch
	// awaited is the main file's path while its includer is read.
	awaited string

	open []*File // the files being read, outermost first
	cost
	readings         readings
	tooDeep, tooMany bool // these limits have been reported
	halted           bool // no more is to be read
	positional       bool // some stretch was

	placements []placement
	end        position
	counts     Work
}

// frame is a file that the driver is reading.
type frame struct {
	found
	main bool
	mark *lineMark
	in   *inclusion
}

func newDriver(ctx context.Context, t *table, s *search) *driver {
	d := &driver{ctx: ctx, table: t, search: s}
	d.reader.driver, d.reader.table = d, t
	return d
}

func mainFrame(file *File) *frame {
	return &frame{found: found{file: file, folder: noFolder}, main: true, in: &inclusion{main: true}}
}

func headerFrame(target found, via localRange) *frame {
	return &frame{found: target, in: &inclusion{file: target.file, system: target.system, via: via}}
}

// prelude reads all that comes before the main file, and returns the state that the main file starts in.
func (d *driver) prelude(path string) (in state, configured int32) {
	config := d.search.config
	d.table.apply(builtins.writes)
	d.add(placement{stretch: builtins, in: &inclusion{}})
	commandLine := fmt.Sprintf("#define __BASE_FILE__ %s\n%s", quoted(path), config.CommandLine)
	for _, file := range []*File{
		d.search.preprocessor.predefined(config.Predefined),
		{Path: "<command line>", Text: source.NewText(commandLine)},
	} {
		f := headerFrame(found{file: file, folder: noFolder}, localRange{})
		f.in.virtual = true
		d.readFile(f, state{})
	}
	configured = d.end.writes
	d.readings = readings{main: path, of: map[*File][]*presence.Condition{}}

	in.options = options{inactive: config.Inactive, declarations: config.Inactive, exact: config.Exact, trigraphs: config.Trigraphs}
	for _, name := range config.Forced {
		in.pragmas = d.force(name, in)
	}
	return in, configured
}

// readIncluder reads Config.Includer up to the #include of a path, and reports whether it came to one.
func (d *driver) readIncluder(path string, in *state) bool {
	d.awaited = path
	if includer := d.search.load(d.search.config.Includer); includer.Text != nil {
		in.pragmas = d.readFile(headerFrame(found{file: includer, folder: noFolder}, localRange{}), *in)
	}
	return d.awaited == ""
}

// dropUnreadMain takes the main file out of the dependencies if its includer has only come to it. Every edit would
// otherwise make the result stale.
func (d *driver) dropUnreadMain(path string) {
	isNested := func(s placement) bool {
		return slices.ContainsFunc(s.stretch.lookups, func(l lookup) bool { return l.found.file != nil && l.found.file.Path == path })
	}
	d.search.files = slices.DeleteFunc(d.search.files, func(file *File) bool {
		return file.Path == path && len(d.readings.of[file]) == 0 && !slices.ContainsFunc(d.placements, isNested)
	})
}

// force reads a header of -include as if a file in the compiler's working folder included it.
func (d *driver) force(name string, in state) pragmas {
	file := &File{Path: filepath.Join(d.search.config.Directory, "<command line>"), Text: source.NewText(name)}
	f := headerFrame(found{file: file, folder: noFolder}, localRange{})
	f.in.virtual = true
	d.open = append(d.open, file)
	defer func() { d.open = d.open[:0] }()
	return d.follow(f, 0, &stretch{out: in, include: &header{name: name, at: localRange{end: int32(len(name))}}})
}

// readFile returns the pragmas that hold after the file.
func (d *driver) readFile(f *frame, in state) pragmas {
	d.open = append(d.open, f.file)
	for offset, last := int32(0), false; !last && !d.halted; {
		u := d.stretchAt(f, offset, in)
		d.account(f, offset, u)
		if in = u.out; u.include != nil {
			in.pragmas = d.follow(f, offset, u)
		}
		offset, last = offset+u.length, u.last
	}
	d.open = d.open[:len(d.open)-1]
	return in.pragmas
}

func (d *driver) stretchAt(f *frame, offset int32, in state) *stretch {
	replay := func(u *stretch) bool { return d.replay(f, u, in) }
	run := func() *stretch {
		d.counts.Run++
		d.halted = d.ctx.Err() != nil
		return d.reader.run(f, offset, in)
	}
	if !f.main {
		return f.file.stretch(offset, replay, run)
	}
	if u := d.reusable[offset]; u != nil && replay(u) {
		return u
	}
	return run()
}

// replay applies a stretch's writes if running it now would give the same record.
func (d *driver) replay(f *frame, u *stretch, in state) bool {
	if u.positional || !u.in.equal(in) || !d.table.agrees(&u.reads) || d.work+u.work > MaxWork {
		return false
	}
	if len(u.lookups) > 0 && !d.lookupsHold(f, u) {
		return false
	}
	d.table.apply(u.writes)
	d.counts.Replayed++
	return true
}

func (d *driver) lookupsHold(f *frame, u *stretch) bool {
	if u.foundIn != f.folder {
		return false
	}
	if u.includes > 0 && (d.tooDeep || len(d.open)+u.depth > MaxIncludeDepth || d.includes+u.includes > MaxIncludes) {
		return false
	}
	for _, l := range u.lookups {
		if l.includer.file == nil {
			l.includer = f.found
		}
		now := d.search.find(l.header, l.includer, l.anywhere)
		if now != l.found || now.exists() && now.file.Path == d.awaited {
			return false
		}
	}
	return true
}

// account adds a stretch to the translation unit, and its cost to the totals that the limits apply to.
func (d *driver) account(f *frame, offset int32, u *stretch) {
	d.work, d.includes, d.counted = d.work+u.work, d.includes+u.includes, d.counted+u.counted
	d.positional = d.positional || u.positional
	f.mark = u.mark.after(f.mark, offset)
	if u.isSystem && !f.system {
		f.system = true
		f.in = headerFrame(f.found, f.in.via).in
	}
	for _, n := range u.nested {
		d.search.inclusions = append(d.search.inclusions, Inclusion{n.from, n.file.Path, n.system || f.system, n.inactive})
	}
	if f.main || !u.isBlank() {
		d.add(placement{stretch: u, in: f.in, offset: offset})
	}
}

func (d *driver) add(s placement) {
	s.position = d.end
	d.placements, d.end = append(d.placements, s), s.end()
}

// follow reads the header that a stretch ends with, and returns the pragmas that hold after it.
func (d *driver) follow(f *frame, offset int32, u *stretch) pragmas {
	h := *u.include
	target := d.search.find(h, f.found, true)
	target.system = target.system || f.system
	in := state{pragmas: u.out.pragmas, options: u.out.options}
	if in.base = u.out.condition(); in.base.Inactive() {
		d.refuse(f, offset, d.followInactive(f, h, target, in))
		return u.out.pragmas
	}
	if target.exists() {
		if !f.in.virtual {
			d.search.inclusions = append(d.search.inclusions, Inclusion{f.file.Path, target.file.Path, target.system, false})
		}
		if d.table.slot(target.file.onceName).macro != nil {
			return u.out.pragmas
		}
	}
	if refusal, admitted := d.admit(h, target, 0); !admitted {
		d.refuse(f, offset, refusal)
		return u.out.pragmas
	}
	d.includes++
	via := f.in.via
	if f.main {
		via = localRange{start: h.at.start - u.length, end: h.at.end - u.length}
	}
	// When a header is included again, its include guard must not count as an inactive branch.
	first := d.readings.addActive(target.file)
	in.base, in.options.inactive = nil, d.search.config.Inactive && first && !target.system
	return d.readFile(headerFrame(target, via), in)
}

func (d *driver) refuse(f *frame, offset int32, refusal *localNotice) {
	switch {
	case refusal == nil:
	case f.main:
		d.placements[len(d.placements)-1].refusal = refusal
	default:
		d.add(placement{stretch: &stretch{}, in: f.in, offset: offset, refusal: refusal})
	}
}

// admit decides whether a header is read, after some includes that the stretch under way has not accounted for yet.
// Once the depth limit is reached, no file may include itself any more: one that does so twice would otherwise be
// read two to the power of that limit times.
func (d *driver) admit(h header, target found, pending int) (refusal *localNotice, admitted bool) {
	limit := func(reported *bool, past string) *localNotice {
		if *reported {
			return nil
		}
		*reported = true
		return new(noticeAt(h.at, notice.Limit, excerpt(h.name)+" is not included: it exceeds "+past))
	}
	switch {
	case !target.exists():
		return missing(h, target), false
	case target.file.Path == d.awaited:
		d.awaited, d.halted = "", true
		return nil, false
	case target.guessed && d.isOpenTwice(target.file):
		// No include guard has ended the cycle, so the guess is wrong.
		return missing(h, found{}), false
	case len(d.open) >= MaxIncludeDepth:
		return limit(&d.tooDeep, pastIncludeDepth), false
	case d.includes+pending >= MaxIncludes:
		return limit(&d.tooMany, pastIncludes), false
	default:
		return nil, !d.tooDeep || !slices.Contains(d.open, target.file)
	}
}

func (d *driver) isOpenTwice(file *File) bool {
	first := slices.Index(d.open, file)
	return first >= 0 && slices.Contains(d.open[first+1:], file)
}
