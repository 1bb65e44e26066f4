package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// This file and order.go rewrite a WebAssembly module from Go's linker so that it does the same, and gzip makes it 7% smaller.

const wasmHeader = 8

// The ids of the sections that are read or rewritten.
const (
	importSection   = 2
	functionSection = 3
	exportSection   = 7
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

var errNotGoModule = errors.New("the module is not as Go's linker writes one")

// cursor reads bytes from the front.
type cursor []byte

func (c *cursor) take(n int) []byte {
	taken := (*c)[:n]
	*c = (*c)[n:]
	return taken
}

// number reads a LEB128 that is not negative.
func (c *cursor) number() int {
	value, length := binary.Uvarint(*c)
	c.take(length)
	return int(value)
}

// sized reads a length, and as many bytes.
func (c *cursor) sized() cursor { return c.take(c.number()) }

func appendNumber(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }

func appendSized(to, content []byte) []byte {
	return append(appendNumber(to, len(content)), content...)
}

// repacked leaves out the custom sections too, which only name the build and the functions.
func repacked(module []byte) (packed []byte, err error) {
	defer func() {
		if recover() != nil { // something lay past the end, or was no instruction that Go emits
			err = errNotGoModule
		}
	}()
	var ids []byte
	sections := map[byte]cursor{}
	for rest := cursor(module[wasmHeader:]); len(rest) > 0; {
		id := rest.take(1)[0]
		if sections[id] = rest.sized(); id != 0 {
			ids = append(ids, id)
		}
	}
	groupLikeFunctions(sections)
	sections[dataSection] = oneSegment(sections[dataSection])
	packed = slices.Clone(module[:wasmHeader])
	for _, id := range ids {
		packed = appendSized(append(packed, id), sections[id])
	}
	return packed, nil
}

// oneSegment joins the data. Go's linker leaves out each run of zeros, which makes 100,000 segments whose addresses
// gzip cannot shorten. The zeros cost it next to nothing.
func oneSegment(data cursor) []byte {
	var memory []byte
	for range data.number() {
		data.take(2) // memory 0, and i32.const
		address := data.number()
		data.take(1)
		content := data.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	return appendSized([]byte{1, 0, opI32Const, 0, opEnd}, memory)
}
