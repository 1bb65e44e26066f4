package saved

import (
	"encoding/base64"
	"errors"
	"hash/crc64"
	"strconv"
	"strings"

	"pslp/web/state"
)

// Storage is a browser's. A missing value reads as empty.
type Storage interface {
	Get(key string) string
	Set(key, value string) error
	Remove(key string)
	Keys() []string
}

// The first word of stored content says what follows.
const plainText, plainFile, packedText, packedFile = "text", "file", "packed-text", "packed-file"

// Content is a source's text or file as it is stored. It is quick to make.
func Content(source state.Source) string {
	if source.File != nil {
		return plainFile + ":" + base64.StdEncoding.EncodeToString(source.File)
	}
	return plainText + ":" + source.Text
}

// SmallContent is Content for a storage that is short of room.
func SmallContent(source state.Source) string {
	if source.File != nil {
		return packedFile + ":" + pack(source.File)
	}
	return packedText + ":" + pack([]byte(source.Text))
}

// ReadContent reads what either wrote.
func ReadContent(content string) (source state.Source, err error) {
	switch kind, rest, _ := strings.Cut(content, ":"); kind {
	case plainText:
		source.Text = rest
	case plainFile:
		source.File, err = base64.StdEncoding.DecodeString(rest)
	case packedFile:
		source.File, err = unpack(rest)
	case packedText:
		var text []byte
		text, err = unpack(rest)
		source.Text = string(text)
	default:
		err = errors.New("its network is missing")
	}
	return source, err
}

func digest(data []byte) string {
	return strconv.FormatUint(crc64.Checksum(data, crc64.MakeTable(crc64.ECMA)), 36) + "-" + strconv.Itoa(len(data))
}

// Contents holds each source's content once, however many states or runs are of it.
type Contents struct {
	Storage Storage
	Prefix  string
	// last saves working out the id of one content again and again.
	last   state.Source
	lastID string
}

// ID names a source's content.
func (c *Contents) ID(source state.Source) string {
	if c.lastID == "" || !c.last.SameContent(source) {
		c.last, c.lastID = source, digest(source.Data())
	}
	return c.lastID
}

// Get gives a content as it is stored, or nothing.
func (c *Contents) Get(id string) string { return c.Storage.Get(c.Prefix + id) }

// Keep makes the storage hold these contents, by id, and no others. Each is made only if it is missing.
func (c *Contents) Keep(wanted map[string]func() string) (err error) {
	held := map[string]bool{}
	for _, key := range c.Storage.Keys() {
		if id, ours := strings.CutPrefix(key, c.Prefix); ours {
			if _, held[id] = wanted[id]; !held[id] {
				c.Storage.Remove(key)
			}
		}
	}
	for id, content := range wanted {
		if !held[id] && content != nil {
			err = errors.Join(err, c.Storage.Set(c.Prefix+id, content()))
		}
	}
	return err
}
