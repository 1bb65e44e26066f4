package input

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"

	"pslp/internal/format/reading"
	"pslp/internal/format/text"
	"pslp/internal/problem/network"
)

// Text unpacks a file if it is gzipped, and decodes it to UTF-8. It serves plans, and other files that are no networks.
func Text(data []byte) ([]byte, error) {
	data, err := Unpack(data)
	if err != nil {
		return nil, err
	}
	decoded, err := text.Decode(data, "")
	return decoded.UTF8, err
}

// IsWorkbook says whether Read will need Options.Workbook for a file.
func IsWorkbook(data []byte) bool {
	if unpacked, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		// A broken stream is for Read to report.
		data, _ = io.ReadAll(io.LimitReader(unpacked, int64(len("PK\x03\x04"))))
	}
	return isZip(data)
}

// Unpack undoes gzip, if the file is gzipped, and holds it to the limit on input.
func Unpack(data []byte) ([]byte, error) {
	if len(data) > network.MaxInputBytes {
		return nil, reading.ErrTooLarge
	}
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	// A first pass keeps nothing, so that a file past the limit is refused without filling the memory.
	size, err := gunzip(io.Discard, data)
	if err != nil {
		return nil, fmt.Errorf("the gzip file is damaged or cut short (%w); copy or pack it again", err)
	}
	if size > network.MaxInputBytes {
		return nil, reading.ErrTooLarge
	}
	unpacked := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = gunzip(unpacked, data)
	return unpacked.Bytes(), err
}

func gunzip(to io.Writer, data []byte) (int64, error) {
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return 0, err
	}
	return io.Copy(to, io.LimitReader(unpacked, network.MaxInputBytes+1))
}
