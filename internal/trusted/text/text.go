// Package text reads files as people save them. What it returns is valid UTF-8
// with LF line ends, whatever the file's encoding and line ends were.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadAll reads r to its end, unless it holds more than limit bytes.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", limit>>20)
	}
	return data, err
}

// Everything that an editor may show as a line break is one, so that no line
// can look like code and be part of a comment.
var lineBreaks = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\f", "\n", "\v", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// Decode returns data as UTF-8 with LF line ends and no byte-order mark. It
// reads UTF-8, UTF-16, UTF-32 and, failing those, Windows-1252.
func Decode(data []byte) (string, error) {
	if from := encodingOf(data); from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	s := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	// Looking for these is much quicker than the replacer, and most files have none.
	if slices.ContainsFunc([]string{"\r", "\f", "\v", "\u0085", "\u2028", "\u2029"}, func(b string) bool { return strings.Contains(s, b) }) {
		s = lineBreaks.Replace(s)
	}
	if strings.ContainsRune(s, 0) {
		return "", errors.New("this is not a text file: it holds a NUL byte")
	}
	if utf8.ValidString(s) {
		return s, nil
	}
	for i, line := range strings.Split(s, "\n") {
		if !utf8.ValidString(line) {
			return "", fmt.Errorf("line %d is not UTF-8, though other parts are; save the file in one encoding", i+1)
		}
	}
	return s, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int
	for i, b := range data[:min(len(data), 1<<12)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	quarter := min(len(data), 1<<12) / 4
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe") || starts("\xfe\xff") || zeros[1] > quarter:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros[0] > quarter:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	case utf8.Valid(data):
		return nil
	}
	for _, r := range string(data) {
		if r >= utf8.RuneSelf && r != utf8.RuneError {
			return nil // part of it is UTF-8
		}
	}
	return charmap.Windows1252
}

// Printable replaces what could steer a terminal or reorder a line.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return utf8.RuneError
		}
		return r
	}, s)
}
