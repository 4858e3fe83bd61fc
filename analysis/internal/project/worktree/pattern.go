package worktree

import (
	"regexp"
	"strings"

	"seqpoint/analysis/internal/project/pathname"
)

// pattern is one line of a .gitignore file, as gitignore(5) describes it. Like git's, it matches bytes.
type pattern struct {
	segments []segment
	depth    int // the segments in the path of the file's folder
	// anchored is set if the pattern has a slash before its end. Otherwise it matches a name at any depth.
	anchored, negated, foldersOnly bool
}

// segment matches one name in a path. Nil stands for **, which matches any number of names.
type segment []*byteSet

// byteSet matches one byte. Nil stands for *, which matches any number of bytes.
type byteSet [4]uint64

func (s *byteSet) add(low, high byte) {
	for c := int(low); c <= int(high); c++ {
		s[c/64] |= 1 << (c % 64)
	}
}

func (s *byteSet) has(c byte) bool { return s[c/64]&(1<<(c%64)) != 0 }

// addOtherCase makes the set blind to the case of ASCII letters.
func (s *byteSet) addOtherCase() {
	for lower, upper := byte('a'), byte('A'); lower <= 'z'; lower, upper = lower+1, upper+1 {
		if s.has(lower) || s.has(upper) {
			s.add(lower, lower)
			s.add(upper, upper)
		}
	}
}

func (s *byteSet) invert() {
	for i := range s {
		s[i] = ^s[i]
	}
}

// parsePattern reports false for a comment, and for a line that is empty or malformed and so matches nothing.
func parsePattern(line string, depth int, ignoreCase bool) (p pattern, ok bool) {
	if strings.HasPrefix(line, "#") {
		return p, false
	}
	line, p.negated = strings.CutPrefix(trimUnescapedSpaces(line), "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	p.depth, p.anchored = depth, strings.Contains(line, "/")
	for rest, more := strings.TrimPrefix(line, "/"), true; more; {
		var s segment
		if s, rest, more, ok = cutSegment(rest, ignoreCase); !ok {
			return p, false
		}
		// At the end, ** matches all that is inside a folder, but not the folder.
		if s == nil && !more {
			p.segments = append(p.segments, segment{nil})
		}
		p.segments = append(p.segments, s)
	}
	return p, true
}

func trimUnescapedSpaces(line string) string {
	end := 0
	for i := 0; i < len(line); i++ {
		if line[i] == '\\' {
			i++
		} else if line[i] == ' ' {
			continue
		}
		end = min(i+1, len(line))
	}
	return line[:end]
}

// cutSegment reads up to the next slash outside brackets, and reports whether there is one.
func cutSegment(text string, ignoreCase bool) (s segment, rest string, more, ok bool) {
	stars := 0
	for rest = text; rest != ""; {
		if after, found := strings.CutPrefix(strings.TrimPrefix(rest, `\`), "/"); found {
			rest, more = after, true
			break
		}
		set, inverted := new(byteSet), false
		switch rest[0] {
		case '*':
			s, rest, stars = append(s, nil), rest[1:], stars+1
			continue
		case '?':
			rest, inverted, ok = rest[1:], true, true
		case '[':
			rest, inverted, ok = cutBrackets(rest[1:], set)
		default:
			var c byte
			c, rest, ok = cutByte(rest)
			set.add(c, c)
		}
		if !ok {
			return nil, "", false, false
		}
		if ignoreCase {
			set.addOtherCase()
		}
		if inverted {
			set.invert()
		}
		s = append(s, set)
	}
	if stars > 1 && stars == len(s) {
		return nil, rest, more, true
	}
	return s, rest, more, len(s) > 0
}

// cutByte reads one byte, which a backslash may escape.
func cutByte(text string) (c byte, rest string, ok bool) {
	if text = strings.TrimPrefix(text, `\`); text == "" {
		return 0, "", false
	}
	return text[0], text[1:], true
}

var (
	className = regexp.MustCompile(`^\[:([^\]]*):\]`)
	// classes holds pairs of a first and a last byte.
	classes = map[string]string{
		"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f", "digit": "09", "graph": "!~",
		"lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "\t\n\r\r  ", "upper": "AZ", "xdigit": "09AFaf",
	}
)

// cutBrackets adds to a set what follows an opening bracket, as in [!a-z_[:digit:]]. A closing one that comes first is a
// member.
func cutBrackets(text string, set *byteSet) (rest string, inverted, ok bool) {
	if inverted = strings.HasPrefix(text, "!") || strings.HasPrefix(text, "^"); inverted {
		text = text[1:]
	}
	for first := true; first || !strings.HasPrefix(text, "]"); first = false {
		if match := className.FindStringSubmatch(text); match != nil {
			ranges, known := classes[match[1]]
			if !known {
				return "", false, false
			}
			for i := 0; i < len(ranges); i += 2 {
				set.add(ranges[i], ranges[i+1])
			}
			text = text[len(match[0]):]
			continue
		}
		var low, high byte
		if low, text, ok = cutByte(text); !ok {
			return "", false, false
		}
		set.add(low, low)
		if len(text) > 1 && text[0] == '-' && text[1] != ']' {
			high, text, _ = cutByte(text[1:]) // if the text has ended, the next round fails
			set.add(low, high)
		}
	}
	return text[1:], inverted, true
}

// matches takes the segments of an absolute path under the pattern's folder.
func (p *pattern) matches(path []string, isDir bool) bool {
	if p.foldersOnly && !isDir {
		return false
	}
	if path = path[p.depth:]; !p.anchored {
		path = path[len(path)-1:]
	}
	return pathname.MatchesRun(len(p.segments), len(path),
		func(i int) bool { return p.segments[i] == nil },
		func(i, j int) bool { return p.segments[i].matches(path[j]) })
}

func (s segment) matches(name string) bool {
	return pathname.MatchesRun(len(s), len(name), func(i int) bool { return s[i] == nil }, func(i, j int) bool { return s[i].has(name[j]) })
}
