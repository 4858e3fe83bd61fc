package source

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
)

// ErrEncoding is the error for a file whose bytes could not be kept as they are.
var ErrEncoding = errors.New("its encoding cannot be written back exactly")

// Rewrite returns the bytes of a file whose text, as Decode gives it, has been changed. The encoding stays, and so does
// all that Decode drops.
func Rewrite(data []byte, text string) ([]byte, error) {
	old, err := Decode(data)
	if err != nil {
		return nil, err
	}
	encoders := []func(string) ([]byte, error){
		func(s string) ([]byte, error) { return []byte(s), nil },
		func(s string) ([]byte, error) { return japanese.ShiftJIS.NewEncoder().Bytes([]byte(s)) },
		legacyEncoder(data),
	}
	if wide := wideEncoding(data); wide != nil {
		// An encoder may begin with a byte-order mark. That goes with the space.
		unit, _ := wide.NewEncoder().Bytes([]byte(" "))
		encoders = []func(string) ([]byte, error){func(s string) ([]byte, error) {
			encoded, err := wide.NewEncoder().Bytes([]byte(" " + s))
			return encoded[min(len(encoded), len(unit)):], err
		}}
	}
	for _, encode := range encoders {
		if body, err := encode(old); err == nil {
			if head, tail, found := bytes.Cut(data, body); found {
				now, err := encode(text)
				return bytes.Join([][]byte{head, now, tail}, nil), err
			}
		}
	}
	return nil, ErrEncoding
}

// legacyEncoder writes as one byte each character that the data has as one.
func legacyEncoder(data []byte) func(string) ([]byte, error) {
	single := map[rune]byte{}
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			single[charmap.Windows1252.DecodeByte(data[0])] = data[0]
		}
		data = data[size:]
	}
	return func(text string) (out []byte, _ error) {
		for _, r := range text {
			if b, ok := single[r]; ok {
				out = append(out, b)
			} else {
				out = utf8.AppendRune(out, r)
			}
		}
		return out, nil
	}
}
