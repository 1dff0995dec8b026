package flags

import (
	"encoding"
	"errors"
	"iter"
	"reflect"
	"strings"
	"unicode"
)

// Fields yields the flags of a struct in order. Each has its name, such as "--max-steps", and the field to set.
// As in kong, the name is made from the name of the field.
func Fields[Group Language | Limits](group *Group) iter.Seq2[string, encoding.TextUnmarshaler] {
	return func(yield func(string, encoding.TextUnmarshaler) bool) {
		for field, value := range reflect.ValueOf(group).Elem().Fields() {
			if !yield(flagName(field.Name), settable(value)) {
				return
			}
		}
	}
}

func flagName(field string) string {
	name := []rune{'-'}
	for _, r := range field {
		if unicode.IsUpper(r) {
			name = append(name, '-')
		}
		name = append(name, unicode.ToLower(r))
	}
	return string(name)
}

func settable(field reflect.Value) encoding.TextUnmarshaler {
	switch pointer := field.Addr().Interface().(type) {
	case *bool:
		return (*Switch)(pointer)
	case *[]string:
		return (*repeated)(pointer)
	default:
		return pointer.(encoding.TextUnmarshaler)
	}
}

// A Switch is a flag that needs no value, such as --strict.
type Switch bool

// UnmarshalText reads the value in "--strict=false". The text is empty for a plain "--strict".
func (s *Switch) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "", "true", "1", "yes":
		*s = true
	case "false", "0", "no":
		*s = false
	default:
		return errors.New("its value must be true or false")
	}
	return nil
}

// repeated collects the values of a flag that may be given several times.
type repeated []string

func (r *repeated) UnmarshalText(text []byte) error {
	*r = append(*r, string(text))
	return nil
}
