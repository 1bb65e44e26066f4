package text

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// scheme is an encoding that we read. UTF-8 needs no converter.
type scheme struct {
	name     string
	encoding encoding.Encoding
	mark     string
}

var utf8Scheme = scheme{name: "utf-8", mark: byteOrderMark}

// UTF-32 comes before UTF-16, whose mark begins its own.
var unicodeSchemes = []scheme{
	utf8Scheme,
	{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "\xff\xfe\x00\x00"},
	{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "\x00\x00\xfe\xff"},
	{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "\xff\xfe"},
	{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "\xfe\xff"},
}

// Each code page is named here, because an index of them all would put their tables into the page's module.
var schemes = append(slices.Clip(unicodeSchemes), []scheme{
	{name: "windows-1252", encoding: charmap.Windows1252},
	{name: "windows-1250", encoding: charmap.Windows1250},
	{name: "windows-1251", encoding: charmap.Windows1251},
	{name: "windows-1253", encoding: charmap.Windows1253},
	{name: "windows-1254", encoding: charmap.Windows1254},
	{name: "windows-1255", encoding: charmap.Windows1255},
	{name: "windows-1256", encoding: charmap.Windows1256},
	{name: "windows-1257", encoding: charmap.Windows1257},
	{name: "windows-1258", encoding: charmap.Windows1258},
	{name: "windows-874", encoding: charmap.Windows874},
	{name: "iso-8859-2", encoding: charmap.ISO8859_2},
	{name: "iso-8859-15", encoding: charmap.ISO8859_15},
	{name: "cp437", encoding: charmap.CodePage437},
	{name: "cp850", encoding: charmap.CodePage850},
	{name: "macintosh", encoding: charmap.Macintosh},
}...)

// As in browsers, Latin-1 and ASCII stand for Windows-1252, which extends both.
var otherNames = map[string]string{
	"latin1": "1252", "iso88591": "1252", "ansi": "1252", "ascii": "1252", "usascii": "1252",
	"latin2": "iso88592", "latin9": "iso885915", "macroman": "macintosh", "utf16": "utf16le", "utf8sig": "utf8",
}

// Encodings lists the names that Decode takes.
func Encodings() []string {
	var names []string
	for _, s := range schemes {
		names = append(names, s.name)
	}
	return names
}

func find(name string) (scheme, bool) {
	short := func(name string) string {
		return strings.TrimPrefix(strings.TrimPrefix(Letters(name), "windows"), "cp")
	}
	name = short(name)
	if usual, ok := otherNames[name]; ok {
		name = usual
	}
	for _, s := range schemes {
		if short(s.name) == name {
			return s, true
		}
	}
	return scheme{}, false
}
