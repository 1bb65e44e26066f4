// Package text turns the bytes that people save into UTF-8, compares words forgivingly, and quotes them in messages.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Decoded is a file's text.
type Decoded struct {
	UTF8     []byte
	Encoding string
	// Sample is a word whose spelling rests on a guess, where nothing in the file names its code page.
	Sample string
}

// ErrBinary is the error for data that is no text in any encoding.
var ErrBinary = errors.New("the file is not text; give a table (CSV or xlsx), JSON, GraphML or a generator file")

const byteOrderMark = "\ufeff"

// Decode converts data to UTF-8. A byte-order mark decides the encoding, then the name if one is given, then the bytes.
func Decode(data []byte, name string) (Decoded, error) {
	named, known := find(name)
	if name != "" && !known {
		return Decoded{}, fmt.Errorf("the encoding %s is unknown; choose one of %s", Quote(name), strings.Join(Encodings(), ", "))
	}
	if marked, ok := byMark(data); ok {
		return decodeAs(data, marked)
	}
	if known {
		return decodeAs(data, named)
	}
	if wide, ok := byZeros(data); ok {
		return decodeAs(data, wide)
	}
	if utf8.Valid(data) || mostlyUTF8(data) {
		return decodeAs(data, utf8Scheme)
	}
	return guessCodePage(data)
}

func decodeAs(data []byte, s scheme) (Decoded, error) {
	if s.encoding != nil {
		var err error
		if data, err = s.encoding.NewDecoder().Bytes(data); err != nil {
			return Decoded{}, fmt.Errorf("the file is not in %s: %w", s.name, err)
		}
	}
	// DOS programs end a file with Ctrl-Z, and the Windows clipboard with a zero.
	data = bytes.TrimRight(bytes.TrimLeft(data, byteOrderMark), "\x1a\x00")
	if bytes.IndexByte(data, 0) >= 0 {
		return Decoded{}, ErrBinary
	}
	if s.encoding != nil || !utf8.Valid(data) {
		if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
			return Decoded{}, fmt.Errorf("line %d holds bytes that are not %s; save the file again as UTF-8, or name its encoding",
				1+bytes.Count(data[:at], []byte("\n")), s.name)
		}
	}
	return Decoded{UTF8: data, Encoding: s.name}, nil
}

func byMark(data []byte) (scheme, bool) {
	for _, s := range unicodeSchemes {
		if bytes.HasPrefix(data, []byte(s.mark)) {
			return s, true
		}
	}
	return scheme{}, false
}

// byZeros knows UTF-16 without a mark by the zero half of its Latin letters and separators.
func byZeros(data []byte) (scheme, bool) {
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[0] <= zeros[1]/8:
		return find("utf-16le")
	case zeros[0] > len(head)/8 && zeros[1] <= zeros[0]/8:
		return find("utf-16be")
	}
	return scheme{}, false
}

// mostlyUTF8 tells a damaged UTF-8 file, which a code page would garble all over, from a file in a code page.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

// guessCodePage picks among the three that Excel writes in Western Europe and the Americas: Windows, MS-DOS and
// Macintosh. The one that gives the most familiar letters wins, and Windows wins a tie.
func guessCodePage(data []byte) (Decoded, error) {
	const familiar = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÄÅÇÉÖØÜ\u00a0€’–°"
	var counts [256]int
	for _, b := range data {
		counts[b]++
	}
	best, most := scheme{}, -1
	for _, name := range []string{"windows-1252", "cp850", "macintosh"} {
		s, _ := find(name)
		score := 0
		for b := utf8.RuneSelf; b < len(counts); b++ {
			if letter, err := s.encoding.NewDecoder().Bytes([]byte{byte(b)}); err == nil && strings.Contains(familiar, string(letter)) {
				score += counts[b]
			}
		}
		if score > most {
			best, most = s, score
		}
	}
	decoded, err := decodeAs(data, best)
	decoded.Sample = firstAccentedWord(decoded.UTF8)
	return decoded, err
}

func firstAccentedWord(data []byte) string {
	const bounds = ",;|\t\r\n\"<> "
	at := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf && !IsBlank(r) })
	if at < 0 {
		return ""
	}
	word := data[bytes.LastIndexAny(data[:at], bounds)+1:]
	if end := bytes.IndexAny(word, bounds); end >= 0 {
		word = word[:end]
	}
	return string(word)
}
