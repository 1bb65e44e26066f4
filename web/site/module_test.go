package main

import "testing"

func module(sections ...string) string {
	packed := []byte("\x00asm\x01\x00\x00\x00")
	for _, section := range sections {
		packed = appendSized(append(packed, section[0]), []byte(section[1:]))
	}
	return string(packed)
}

func TestAModuleIsRepackedWithEveryIndexAndAddressKept(t *testing.T) {
	// One import, and three functions: the first and the last call, and the second has a constant that looks like a call.
	const imports, constant = "\x02\x01...", "\x05\x00\x41\x10\x1a\x0b"
	before := module("\x00name", imports, "\x03\x03\x00\x01\x02", "\x07\x02\x01a\x00\x02\x01m\x02\x02", "\x09\x01\x00\x41\x05\x0b\x03\x01\x02\x03",
		"\x0a\x03"+"\x04\x00\x10\x03\x0b"+constant+"\x04\x00\x10\x00\x0b", "\x0b\x02"+"\x00\x41\x06\x0b\x01c"+"\x00\x41\x01\x0b\x02ab")
	want := module(imports, "\x03\x03\x00\x02\x01", "\x07\x02\x01a\x00\x03\x01m\x02\x02", "\x09\x01\x00\x41\x05\x0b\x03\x01\x03\x02",
		"\x0a\x03"+"\x04\x00\x10\x02\x0b"+"\x04\x00\x10\x00\x0b"+constant, "\x0b\x01\x00\x41\x00\x0b\x07\x00ab\x00\x00\x00c")
	if got, err := repacked([]byte(before)); err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := repacked([]byte(module(imports))); err == nil {
		t.Error("a module without code was taken")
	}
}
