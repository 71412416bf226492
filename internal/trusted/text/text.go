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

// otherBreaks is everything but LF that an editor may show as a line break. Each is taken
// for one, so that no line can look like code and be part of a comment.
var otherBreaks = []string{"\r\r\n", "\r\n", "\r", "\f", "\v", "\u0085", "\u2028", "\u2029"}

// toLF replaces them in one pass, so that a break that it makes is never part of another.
var toLF = func() *strings.Replacer {
	var pairs []string
	for _, lineBreak := range otherBreaks {
		pairs = append(pairs, lineBreak, "\n")
	}
	return strings.NewReplacer(pairs...)
}()

const (
	byteOrderMark = "\ufeff"
	endOfFileMark = "\x1a" // of DOS
)

// Decode returns data as UTF-8 with LF line ends and no byte-order mark. It
// reads UTF-8, UTF-16, UTF-32 and, failing those, Windows-1252.
func Decode(data []byte) (_ string, err error) {
	if from := encodingOf(data); from != nil {
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", err
		}
	}
	s := strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), endOfFileMark)
	// Looking for them is much quicker than the replacer, and most files have none.
	if slices.ContainsFunc(otherBreaks, func(lineBreak string) bool { return strings.Contains(s, lineBreak) }) {
		s = toLF.Replace(s)
	}
	if strings.ContainsRune(s, 0) {
		return "", errors.New("this is not a text file: it holds a NUL byte")
	}
	if !utf8.ValidString(s) {
		line := slices.IndexFunc(strings.Split(s, "\n"), func(line string) bool { return !utf8.ValidString(line) })
		return "", fmt.Errorf("line %d is not UTF-8, though other parts are; save the file in one encoding", line+1)
	}
	return s, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe") || starts("\xfe\xff") || isMostlyZero(data, 1):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case isMostlyZero(data, 0):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	case utf8.Valid(data) || isPartlyUTF8(data):
		return nil
	}
	return charmap.Windows1252
}

// isMostlyZero reports whether every other byte, from the given one, is more often 0 than not near
// the start. Those are the high bytes of ASCII in UTF-16, which may lack a byte-order mark.
func isMostlyZero(data []byte, first int) bool {
	const sampleBytes = 4096
	sample, zeros := data[:min(len(data), sampleBytes)], 0
	for i := first; i < len(sample); i += 2 {
		if sample[i] == 0 {
			zeros++
		}
	}
	return zeros > len(sample)/4
}

// isPartlyUTF8 reports whether there is a character of several bytes, which another encoding would hardly give.
func isPartlyUTF8(data []byte) bool {
	return bytes.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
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
