//go:build js && wasm

package dom

import "errors"

// Storage is the browser's localStorage or sessionStorage. One that the browser refuses holds nothing.
type Storage string

// The two storages.
const (
	Local   Storage = "localStorage"
	Session Storage = "sessionStorage"
)

func (s Storage) call(method string, args ...any) (Value, error) {
	area, err := Global().TryGet(string(s))
	if err != nil || !area.Exists() {
		return Value{}, errors.New("the browser refuses its storage")
	}
	return area.TryCall(method, args...)
}

// Get reads a value; a missing one reads as empty.
func (s Storage) Get(key string) string {
	value, _ := s.call("getItem", key)
	return value.String()
}

// Set writes a value, unless the storage is full or refused.
func (s Storage) Set(key, value string) error {
	_, err := s.call("setItem", key, value)
	return err
}

// Remove forgets a value.
func (s Storage) Remove(key string) { _, _ = s.call("removeItem", key) }

// Keys lists all the keys.
func (s Storage) Keys() (keys []string) {
	for {
		key, _ := s.call("key", len(keys))
		if !key.Exists() {
			return keys
		}
		keys = append(keys, key.String())
	}
}
