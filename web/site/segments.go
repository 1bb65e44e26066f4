package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

const wasmHeader, dataSection = 8, 11

var errNotGoModule = errors.New("the module is not as Go's linker writes one")

// withOneSegment joins a module's data into one segment. Go's linker leaves out each run of zeros, which makes 100,000
// segments whose addresses gzip cannot shorten. The zeros cost it next to nothing.
func withOneSegment(module []byte) ([]byte, error) {
	for at := wasmHeader; at < len(module); {
		size, content := number(module[at+1:])
		if size > len(content) {
			break
		}
		if module[at] == dataSection {
			memory, err := memoryOf(content[:size])
			// One segment, for memory 0, at the constant address 0.
			section := append(binary.AppendUvarint([]byte{1, 0, 0x41, 0, 0x0b}, uint64(len(memory))), memory...)
			return slices.Concat(module[:at+1], binary.AppendUvarint(nil, uint64(len(section))), section, content[size:]), err
		}
		at = len(module) - len(content) + size
	}
	return nil, errNotGoModule
}

// memoryOf lays the segments of a data section at their addresses.
func memoryOf(section []byte) (memory []byte, err error) {
	count, rest := number(section)
	for range count {
		if len(rest) < 2 || rest[0] != 0 || rest[1] != 0x41 {
			return nil, errNotGoModule
		}
		address, after := number(rest[2:])
		size, data := number(after[1:])
		memory = append(memory, make([]byte, max(0, address+size-len(memory)))...)
		copy(memory[address:], data[:size])
		rest = data[size:]
	}
	return memory, nil
}

// number reads a LEB128 that is not negative.
func number(data []byte) (n int, rest []byte) {
	value, length := binary.Uvarint(data)
	return int(value), data[max(length, 0):]
}
