package input

import (
	"bytes"
	"fmt"
	"unicode"

	"pslp/internal/format/text"
)

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// unfence removes the backquotes around text that was copied from Markdown. The lines keep their numbers.
func unfence(data []byte) []byte {
	const fence = "```"
	inside, closed := bytes.CutSuffix(bytes.TrimRightFunc(data, text.IsBlank), []byte("\n"+fence))
	if end := bytes.IndexByte(inside, '\n'); closed && end >= 0 && bytes.HasPrefix(inside, []byte(fence)) {
		return inside[end:]
	}
	return data
}

// isJSON takes a bracket for JSON only where no word follows it, since a table's title may start with one. It looks
// past comments, which JSON forbids, so that the message is about them and not about a table.
func isJSON(start []byte) bool {
	for bytes.HasPrefix(start, []byte("//")) || bytes.HasPrefix(start, []byte("/*")) || start[0] == '#' {
		_, start, _ = bytes.Cut(start, []byte("\n"))
		if start = bytes.TrimLeftFunc(start, text.IsBlank); len(start) == 0 {
			return false
		}
	}
	rest := bytes.TrimLeftFunc(start[1:], text.IsBlank)
	return start[0] == '{' || start[0] == '[' && (len(rest) == 0 || bytes.IndexByte([]byte(`{["]`), rest[0]) >= 0)
}

func isXML(start []byte) bool {
	line, _, _ := bytes.Cut(start, []byte(">"))
	return start[0] == '<' && (bytes.IndexAny(line, "?!") == 1 || bytes.Contains(line, []byte("graph")) || bytes.HasPrefix(line, []byte("<html")))
}

// isGeneratorFile knows one by its first words, which are all numbers.
func isGeneratorFile(start []byte) bool {
	const numbersSeen = 4
	seen := 0
	for word := range bytes.FieldsSeq(start) {
		if bytes.ContainsFunc(word, func(r rune) bool { return !unicode.IsDigit(r) && r != '.' }) {
			return false
		}
		if seen++; seen == numbersSeen {
			break
		}
	}
	return true
}

// declaredEncoding is the one that an XML declaration names. An editor that saves the file anew leaves "UTF-8" or
// "UTF-16" standing, so for these the bytes decide.
func declaredEncoding(data []byte) string {
	if !bytes.HasPrefix(data, []byte("<?xml")) {
		return ""
	}
	declaration, _, _ := bytes.Cut(data, []byte("?>"))
	_, after, _ := bytes.Cut(declaration, []byte("encoding"))
	words := bytes.FieldsFunc(after, func(r rune) bool { return bytes.ContainsRune([]byte(" =\"'"), r) })
	if len(words) == 0 || bytes.HasPrefix(bytes.ToLower(words[0]), []byte("utf")) {
		return ""
	}
	return string(words[0])
}

var foreignFormats = []struct{ mark, what, cure string }{
	{"\xd0\xcf\x11\xe0", "an Excel 97-2003 workbook (.xls), or one that is protected by a password", "save it as .xlsx or CSV, with no password"},
	{"%PDF-", "a PDF", "give the spreadsheet that it was made from, or copy and paste the table"},
	{"\x89PNG", "a picture", "give the table itself, as CSV or xlsx"},
	{"\xff\xd8\xff", "a picture", "give the table itself, as CSV or xlsx"},
	{`{\rtf`, "rich text", "save it as plain text"},
	{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{"\xfd7zXZ", "packed with xz", "unpack it first, or pack it with gzip"},
	{"\x28\xb5\x2f\xfd", "packed with Zstandard", "unpack it first, or pack it with gzip"},
	{"digraph ", "a Graphviz drawing", "give the network as a table, JSON or GraphML"},
	{"graph [", "GML", "export the graph as GraphML"},
}

// refuseForeign names the formats that people try and that we do not read.
func refuseForeign(data []byte) error {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(data, []byte(format.mark)) {
			return fmt.Errorf("the file is %s; %s", format.what, format.cure)
		}
	}
	return nil
}
