package source

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary is the error for content that is text in no encoding.
var ErrBinary = errors.New("not a text file: it holds NUL bytes")

// UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Decode turns a file as saved into UTF-8, without byte-order mark or closing Ctrl-Z. It reads UTF-8, UTF-16,
// UTF-32 and Shift-JIS, and takes any other byte as one character of Windows-1252, which includes Latin-1.
func Decode(data []byte) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x00")
	if end := bytes.IndexByte(data, 0x1a); end >= 0 && len(bytes.Trim(data[end:], "\x1a\r\n")) == 0 {
		data = data[:end]
	}
	switch {
	case isBinary(data):
		return "", ErrBinary
	case utf8.Valid(data):
		return string(data), nil
	case isShiftJIS(data):
		return japanese.ShiftJIS.NewDecoder().String(string(data))
	default:
		return decodeLegacyBytes(data), nil
	}
}

// isBinary lets a stray NUL in a comment pass, as compilers do.
func isBinary(data []byte) bool {
	nuls := bytes.Count(data, []byte{0})
	return nuls > 1 && nuls*1000 > len(data)
}

// wideEncoding recognises UTF-16 without a mark by the NUL halves of its ASCII characters.
func wideEncoding(data []byte) encoding.Encoding {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			return m.encoding
		}
	}
	sample := data[:min(len(data), 4096)]
	var nuls [2]int
	for i, b := range sample {
		if b == 0 {
			nuls[i%2]++
		}
	}
	for half, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		if len(data)%2 == 0 && nuls[half] > len(sample)/4 && nuls[1-half]*16 < nuls[half] {
			return unicode.UTF16(order, unicode.IgnoreBOM)
		}
	}
	return nil
}

// isShiftJIS matters because a second byte may be a backslash, which would splice a comment to the next line.
// An accented Latin-1 letter before an ASCII one is valid Shift-JIS too, so at least half the characters must
// look Japanese: kana, punctuation, next to another, or ending in a backslash.
func isShiftJIS(data []byte) bool {
	pairs, telling, previousEnd := 0, 0, -1
	for i := 0; i < len(data); i++ {
		lead := data[i]
		if lead < 0x80 || lead >= 0xa1 && lead <= 0xdf {
			continue
		}
		if i++; i == len(data) || lead == 0x80 || lead == 0xa0 || lead > 0xfc {
			return false
		}
		trail := data[i]
		if trail < 0x40 || trail == 0x7f || trail > 0xfc {
			return false
		}
		pairs++
		if lead <= 0x83 || lead <= 0x9f && (previousEnd == i-1 || trail == '\\' || trail >= 0x80) {
			telling++
		}
		previousEnd = i + 1
	}
	return pairs > 0 && telling*2 >= pairs
}

// decodeLegacyBytes keeps valid UTF-8, since old files often mix it with single bytes.
func decodeLegacyBytes(data []byte) string {
	var out strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		out.WriteRune(r)
		data = data[size:]
	}
	return out.String()
}
