package wire

import (
	"encoding/binary"
	"reflect"
	"sync"
	"unsafe"
)

// A long list is mostly structs of a few plain kinds. Reflection on each of their fields would take most of the time,
// so those are read and written by their offsets.

// field is an exported field of a struct, or of a struct inside it.
type field struct {
	offset uintptr
	kind   reflect.Kind
	typ    reflect.Type
}

// counts stands for a kind where a field is a []int64.
const counts = reflect.Invalid

var knownFields sync.Map // reflect.Type to []field

func fieldsOf(t reflect.Type) (fields []field) {
	if known, ok := knownFields.Load(t); ok {
		return known.([]field)
	}
	for i := range t.NumField() {
		switch f := t.Field(i); {
		case !f.IsExported():
		case f.Type.Kind() == reflect.Struct:
			for _, inner := range fieldsOf(f.Type) {
				fields = append(fields, field{f.Offset + inner.offset, inner.kind, inner.typ})
			}
		case f.Type == reflect.TypeFor[[]int64]():
			fields = append(fields, field{f.Offset, counts, f.Type})
		default:
			fields = append(fields, field{f.Offset, f.Type.Kind(), f.Type})
		}
	}
	knownFields.Store(t, fields)
	return fields
}

func encodeFields(out []byte, base unsafe.Pointer, fields []field) []byte {
	for i := range fields {
		switch f, at := &fields[i], unsafe.Add(base, fields[i].offset); {
		case f.kind == reflect.Int64:
			out = binary.AppendVarint(out, *(*int64)(at))
		case f.kind == reflect.Bool:
			out = appendFlag(out, *(*bool)(at))
		case f.kind == reflect.String:
			out = appendString(out, *(*string)(at))
		case (f.kind == counts || f.kind == reflect.Slice || f.kind == reflect.Pointer) && *(*unsafe.Pointer)(at) == nil:
			out = appendFlag(out, false)
		case f.kind == counts:
			out = binary.AppendUvarint(appendFlag(out, true), uint64(len(*(*[]int64)(at))))
			for _, n := range *(*[]int64)(at) {
				out = binary.AppendVarint(out, n)
			}
		default:
			out = encode(out, reflect.NewAt(f.typ, at).Elem())
		}
	}
	return out
}

func (d *decoder) decodeFields(base unsafe.Pointer, fields []field) {
	for i := range fields {
		switch f, at := &fields[i], unsafe.Add(base, fields[i].offset); f.kind {
		case reflect.Int64:
			*(*int64)(at) = d.signed()
		case reflect.Bool:
			*(*bool)(at) = d.number() == 1
		case reflect.String:
			*(*string)(at) = string(d.bytes())
		default:
			d.decode(reflect.NewAt(f.typ, at).Elem())
		}
	}
}
