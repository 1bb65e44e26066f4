package main

import (
	"bytes"
	"testing"
)

func TestSegmentsAreJoinedAtTheirAddresses(t *testing.T) {
	const before, after = "\x00asm\x01\x00\x00\x00" + "\x05\x83\x80\x80\x80\x00abc", "\x00\x02xy"
	module := before + "\x0b\x0e\x02" + "\x00\x41\x06\x0b\x01c" + "\x00\x41\x01\x0b\x02ab" + after
	got, err := withOneSegment([]byte(module))
	if want := before + "\x0b\x0d\x01\x00\x41\x00\x0b\x07\x00ab\x00\x00\x00c" + after; err != nil || !bytes.Equal(got, []byte(want)) {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := withOneSegment([]byte(before)); err == nil {
		t.Error("a module without data was taken")
	}
}
