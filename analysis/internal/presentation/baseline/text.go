package baseline

import (
	"encoding/hex"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"
)

var (
	splice = regexp.MustCompile(`\\\r?\n`)
	lexeme = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\r\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\pL\pN_$]+|\S`)
	word   = regexp.MustCompile(`^[\pL\pN_$]`)
)

// Normalize takes from an expression what a formatter may change: spaces, comments, the places where a string is
// split, and a comma before a closing brace.
func Normalize(expression string) string {
	var out []byte
	previous := ""
	for _, next := range lexeme.FindAllString(splice.ReplaceAllString(expression, ""), -1) {
		switch {
		case strings.HasPrefix(next, "/*"), strings.HasPrefix(next, "//"):
			continue
		case next[0] == '"' && strings.HasPrefix(previous, `"`):
			out = append(out[:len(out)-1], next[1:]...)
		case next == "}" && previous == ",":
			out[len(out)-1] = '}'
		case word.MatchString(next) && word.MatchString(previous):
			out = append(append(out, ' '), next...)
		default:
			out = append(out, next...)
		}
		previous = next
	}
	return string(out)
}

// digestSize is the length of a digest, in hexadecimal digits.
const digestSize = 4

func digest(text string) string {
	sum := crc32.ChecksumIEEE([]byte(text))
	return hex.EncodeToString([]byte{byte(sum >> 8), byte(sum)})
}

// LineDigest returns Entry.LineDigest for a line of source.
func LineDigest(line string) string {
	const maxLine = 400
	return digest(Normalize(line[:min(len(line), maxLine)]))
}

// sketchSize is the number of digests in a sketch.
const sketchSize = 12

// Sketch returns the least digests of the statements in a function's body. They are a random sample that two bodies draw
// alike (MinHash), so two sketches tell roughly how much the bodies share.
func Sketch(body string) string {
	var digests []string
	for statement := range strings.FieldsFuncSeq(Normalize(body), func(r rune) bool { return strings.ContainsRune(";{}", r) }) {
		digests = append(digests, digest(statement))
	}
	return strings.Join(least(digests), "")
}

func least(digests []string) []string {
	slices.Sort(digests)
	digests = slices.Compact(digests)
	return digests[:min(len(digests), sketchSize)]
}

// areSimilar reports whether more than half of the statements in either of two bodies are in both.
func areSimilar(a, b string) bool {
	var digests []string
	copies := map[string]int{}
	for rest := a + b; len(rest) >= digestSize; rest = rest[digestSize:] {
		digests = append(digests, rest[:digestSize])
		copies[rest[:digestSize]]++
	}
	sample, shared := least(digests), 0
	for _, d := range sample {
		shared += copies[d] - 1
	}
	return 2*shared > len(sample)
}

// functionNames returns the names that a text defines, declares or calls as functions.
func functionNames(text string) map[string]bool {
	names := map[string]bool{}
	for _, match := range nameBeforeParenthesis.FindAllStringSubmatch(text, -1) {
		names[match[1]] = true
	}
	return names
}

// nameBeforeParenthesis also matches comments and literals, to pass over them.
var nameBeforeParenthesis = regexp.MustCompile(
	`/\*(?s:.*?)\*/|//.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|([\pL\pN_$]+)[\s)]*\(`)
