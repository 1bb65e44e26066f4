package saved

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"io"
	"strings"

	"pslp/internal/problem/network"
)

// A link may hold the largest input as base64, and little else.
const mostUnpacked = 2 * network.MaxInputBytes

// pack compresses data into letters that are safe in an address. It writes to memory, which cannot fail.
func pack(data []byte) string {
	var packed bytes.Buffer
	packer, _ := flate.NewWriter(&packed, flate.DefaultCompression)
	_, _ = packer.Write(data)
	_ = packer.Close()
	return base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func unpack(text string) ([]byte, error) {
	return io.ReadAll(io.LimitReader(flate.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(text))), mostUnpacked))
}
