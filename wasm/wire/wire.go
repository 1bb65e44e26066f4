// Package wire turns Go values into bytes and back, for the messages between the page and its workers. It is many
// times quicker than JSON, which matters because one end is the thread that answers the keyboard. Both ends come
// from one build, so the form has no field names and no version, and must never be stored.
//
// It carries booleans, numbers, strings, slices, maps, pointers, and the exported fields of structs. Functions
// arrive as nil.
package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"unsafe"

	"pslp/internal/problem/network"
)

// A Network travels as its Instance, from which the other end derives the rest again.
var networkType = reflect.TypeFor[*network.Network]()

// Encode writes a value. It panics on a type that cannot travel, which is a fault in the program.
func Encode[T any](value T) []byte { return encode(nil, reflect.ValueOf(&value).Elem()) }

func encode(out []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case v.CanInt():
		return binary.AppendVarint(out, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(out, v.Uint())
	case v.CanFloat():
		return binary.AppendUvarint(out, math.Float64bits(v.Float()))
	case kind == reflect.Bool:
		return appendFlag(out, v.Bool())
	case kind == reflect.String:
		return appendString(out, v.String())
	case kind == reflect.Slice:
		return encodeSlice(out, v)
	case kind == reflect.Map:
		return encodeMap(out, v)
	case kind == reflect.Pointer:
		return encodePointer(out, v)
	case kind == reflect.Func:
		return appendFlag(out, false)
	case kind == reflect.Struct:
		if !v.CanAddr() { // in a map
			held := reflect.New(v.Type()).Elem()
			held.Set(v)
			v = held
		}
		return encodeFields(out, v.Addr().UnsafePointer(), fieldsOf(v.Type()))
	}
	panic("wire: cannot carry a " + v.Type().String())
}

func appendString(out []byte, s string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(s))), s...)
}

func appendFlag(out []byte, flag bool) []byte {
	if flag {
		return append(out, 1)
	}
	return append(out, 0)
}

func encodeSlice(out []byte, v reflect.Value) []byte {
	if out = appendFlag(out, !v.IsNil()); v.IsNil() {
		return out
	}
	out = binary.AppendUvarint(out, uint64(v.Len()))
	if v.Type().Elem().Kind() == reflect.Uint8 {
		return append(out, v.Bytes()...)
	}
	if item := v.Type().Elem(); item.Kind() == reflect.Struct {
		first, size, fields := v.UnsafePointer(), int(item.Size()), fieldsOf(item)
		for i := range v.Len() {
			out = encodeFields(out, unsafe.Add(first, i*size), fields)
		}
		return out
	}
	for i := range v.Len() {
		out = encode(out, v.Index(i))
	}
	return out
}

func encodeMap(out []byte, v reflect.Value) []byte {
	if out = appendFlag(out, !v.IsNil()); v.IsNil() {
		return out
	}
	out = binary.AppendUvarint(out, uint64(v.Len()))
	for entries := v.MapRange(); entries.Next(); {
		out = encode(encode(out, entries.Key()), entries.Value())
	}
	return out
}

func encodePointer(out []byte, v reflect.Value) []byte {
	if out = appendFlag(out, !v.IsNil()); v.IsNil() {
		return out
	}
	if v.Type() == networkType {
		v = v.Elem().FieldByName("Instance")
	}
	return encode(out, v.Elem())
}

// Decode reads what Encode wrote for the same type.
func Decode[T any](data []byte) (value T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a message between the page and its worker is damaged: %v", cause)
		}
	}()
	d := decoder{rest: data}
	d.decode(reflect.ValueOf(&value).Elem())
	if len(d.rest) > 0 {
		panic("it is too long")
	}
	return value, d.err
}

type decoder struct {
	rest []byte
	err  error
}

func (d *decoder) number() uint64 {
	if len(d.rest) > 0 && d.rest[0] < 0x80 {
		n := d.rest[0]
		d.rest = d.rest[1:]
		return uint64(n)
	}
	n, size := binary.Uvarint(d.rest)
	if size <= 0 {
		panic("it is cut short")
	}
	d.rest = d.rest[size:]
	return n
}

func (d *decoder) signed() int64 {
	zigzag := d.number()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}

func (d *decoder) bytes() []byte {
	size := d.number()
	data := d.rest[:size:len(d.rest)]
	d.rest = d.rest[size:]
	return data[:size:size]
}

func (d *decoder) decode(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(d.signed())
	case v.CanUint():
		v.SetUint(d.number())
	case v.CanFloat():
		v.SetFloat(math.Float64frombits(d.number()))
	case kind == reflect.Bool:
		v.SetBool(d.number() == 1)
	case kind == reflect.String:
		v.SetString(string(d.bytes()))
	case kind == reflect.Struct:
		d.decodeFields(v.Addr().UnsafePointer(), fieldsOf(v.Type()))
	case d.number() == 0: // nil
	case kind == reflect.Slice:
		d.decodeSlice(v)
	case kind == reflect.Map:
		d.decodeMap(v)
	default:
		d.decodePointer(v)
	}
}

func (d *decoder) decodeSlice(v reflect.Value) {
	if v.Type().Elem().Kind() == reflect.Uint8 {
		v.SetBytes(d.bytes())
		return
	}
	length := int(d.number())
	if length == 0 {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		return
	}
	v.Grow(length)
	v.SetLen(length)
	v.SetCap(length)
	if item := v.Type().Elem(); item.Kind() == reflect.Struct {
		first, size, fields := v.UnsafePointer(), int(item.Size()), fieldsOf(item)
		for i := range length {
			d.decodeFields(unsafe.Add(first, i*size), fields)
		}
		return
	}
	for i := range length {
		d.decode(v.Index(i))
	}
}

func (d *decoder) decodeMap(v reflect.Value) {
	v.Set(reflect.MakeMap(v.Type()))
	for range d.number() {
		key, item := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		d.decode(key)
		d.decode(item)
		v.SetMapIndex(key, item)
	}
}

func (d *decoder) decodePointer(v reflect.Value) {
	if v.Type() != networkType {
		v.Set(reflect.New(v.Type().Elem()))
		d.decode(v.Elem())
		return
	}
	in := new(network.Instance)
	d.decode(reflect.ValueOf(in).Elem())
	net, err := network.New(in)
	d.err = errors.Join(d.err, err)
	v.Set(reflect.ValueOf(net))
}
