// Package jsontext decodes JSON that a person may have typed, with errors that give the line and the column.
package jsontext

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"
)

// Error is a fault at one place of a JSON text. Line and Column count from 1.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Decode is json.Unmarshal that skips a byte-order mark. An error about the text is an *Error.
func Decode(data []byte, into any) error {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	err := json.Unmarshal(data, into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return syntaxError(data, syntax)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := mismatch.Field
		if field == "" {
			field = "the document"
		}
		return errorAt(data, int(mismatch.Offset)-1, fmt.Sprintf("%s holds a JSON %s; write %s", field, mismatch.Value, describe(mismatch.Type)))
	}
	return err
}

func syntaxError(data []byte, syntax *json.SyntaxError) *Error {
	if strings.Contains(syntax.Error(), "unexpected end") {
		end := len(bytes.TrimRight(data, " \t\r\n"))
		return errorAt(data, end, "the JSON ends too soon; close each bracket and quote, or paste the whole file")
	}
	offset := max(int(syntax.Offset)-1, 0)
	found, _ := utf8.DecodeRune(data[offset:])
	cure := "look for a missing comma, colon, quote or bracket just before it"
	switch before := bytes.TrimRight(data[:offset], " \t\r\n"); {
	case (found == ']' || found == '}') && bytes.HasSuffix(before, []byte(",")):
		cure = "remove the comma before it"
	case strings.ContainsRune("'“”„‘’", found):
		cure = `use straight double quotes (")`
	case found == '/' || found == '#':
		cure = "JSON has no comments, so remove this one"
	}
	return errorAt(data, offset, fmt.Sprintf("the JSON is broken at %q; %s", string(found), cure))
}

func errorAt(data []byte, offset int, message string) *Error {
	before := data[:min(max(offset, 0), len(data))]
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return &Error{Line: bytes.Count(before, []byte("\n")) + 1, Column: utf8.RuneCount(line) + 1, Message: message}
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "text in double quotes"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a list in square brackets"
	case reflect.Struct, reflect.Map:
		return "an object in braces"
	case reflect.Float64:
		return "a number"
	}
	return "a whole number"
}
