package main

import (
	"cmp"
	"slices"
)

const (
	opEnd      = 0x0b
	opCall     = 0x10
	opI32Const = 0x41
)

// Functions are alike if their first so many instructions are, but for the operands.
const likeness = 150

// groupLikeFunctions moves each function behind the first that it is like, such as a generic sort's other copies, since
// gzip looks back only 32 KB. Go calls through a table whose order stays, so only indices of functions change.
func groupLikeFunctions(sections map[byte]cursor) {
	imports, types, code := sections[importSection], sections[functionSection], sections[codeSection]
	imported, count := imports.number(), types.number() // Go imports nothing but functions
	code.number()
	bodies, typeOf, group, order := make([]cursor, count), make([]int, count), make([]int, count), make([]int, count)
	first := map[string]int{}
	for f := range bodies {
		bodies[f], typeOf[f], order[f] = code.sized(), types.number(), f
		_, opcodes := rewritten(bodies[f], func(callee int) int { return callee })
		start := string(opcodes[:min(len(opcodes), likeness)])
		if _, known := first[start]; !known {
			first[start] = f
		}
		group[f] = first[start]
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(group[a], group[b]) })
	place := make([]int, count)
	for at, f := range order {
		place[f] = at
	}
	moved := func(index int) int {
		if index < imported {
			return index
		}
		return imported + place[index-imported]
	}
	types, code = appendNumber(nil, count), appendNumber(nil, count)
	for _, f := range order {
		body, _ := rewritten(bodies[f], moved)
		types, code = appendNumber(types, typeOf[f]), appendSized(code, body)
	}
	sections[functionSection], sections[codeSection] = types, code
	sections[exportSection], sections[elementSection] = movedExports(sections[exportSection], moved), movedTable(sections[elementSection], moved)
}

func movedExports(exports cursor, moved func(int) int) []byte {
	count := exports.number()
	out := appendNumber(nil, count)
	for range count {
		name, kind, index := exports.sized(), exports.take(1)[0], exports.number()
		if kind == 0 {
			index = moved(index)
		}
		out = appendNumber(append(appendSized(out, name), kind), index)
	}
	return out
}

func movedTable(elements cursor, moved func(int) int) []byte {
	rest := elements
	rest.take(3) // one segment, of table 0, and i32.const
	rest.number()
	rest.take(1)
	count := rest.number()
	out := slices.Clone(elements[:len(elements)-len(rest)])
	for range count {
		out = appendNumber(out, moved(rest.number()))
	}
	return out
}

// rewritten gives a function's body with other callees, and its opcodes.
func rewritten(body cursor, moved func(int) int) (out, opcodes []byte) {
	rest := body
	for range rest.number() { // its locals
		rest.number()
		rest.take(1)
	}
	for len(rest) > 0 {
		opcode := rest.take(1)[0]
		if opcodes = append(opcodes, opcode); opcode != opCall {
			skipOperands(opcode, &rest)
			continue
		}
		out = append(out, body[:len(body)-len(rest)]...)
		out = appendNumber(out, moved(rest.number()))
		body = rest
	}
	return append(out, body...), opcodes
}

// skipOperands follows the WebAssembly specification, section 5.4.
func skipOperands(opcode byte, c *cursor) {
	numbers := 0
	switch {
	case opcode <= 0x01, opcode == 0x05, opcode == opEnd, opcode == 0x0f, opcode == 0x1a, opcode == 0x1b, opcode >= 0x45 && opcode <= 0xc4:
	case opcode <= 0x04, opcode == 0x0c, opcode == 0x0d, opcode >= 0x20 && opcode <= 0x24, opcode >= 0x3f && opcode <= 0x42:
		numbers = 1
	case opcode == 0x11, opcode >= 0x28 && opcode <= 0x3e: // call_indirect, loads and stores
		numbers = 2
	case opcode == 0x0e: // br_table
		numbers = c.number() + 1
	case opcode == 0x43, opcode == 0x44: // a float
		c.take(4 << (opcode - 0x43))
	case opcode == 0xfc: // memory.copy and memory.fill name their memories
		numbers = map[int]int{10: 2, 11: 1}[c.number()]
	default:
		panic(errNotGoModule)
	}
	for numbers > 0 {
		if c.take(1)[0] < 0x80 {
			numbers--
		}
	}
}
