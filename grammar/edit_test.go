package grammar

import (
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestAnEditIsKeptOnlyIfItHelps(t *testing.T) {
	src := NewSource("", []byte("x = 7 mod 2"))
	diagnose := func(edited *Source) []*Diagnostic {
		if _, d := Parse(edited, Options{}); d != nil {
			return []*Diagnostic{d}
		}
		return nil
	}
	for replacement, helps := range map[string]bool{"/": true, "%": false} {
		at := Span{src, 6, 9}
		d := Errorf(Syntax, at, "no such operator").Hintf("write %s", replacement).Propose(at, replacement)
		assert.Equal(t, "x = 7 "+replacement+" 2", d.Edit.Apply().Text())
		assert.Equal(t, helps, d.Verify(diagnose), replacement)
		assert.Equal(t, helps, d.Hint != "", replacement)
	}
}

func TestAForeignNameIsHinted(t *testing.T) {
	for name, foreign := range map[string]bool{"null": true, "total": false} {
		d := Errorf(UndefinedVariable, Span{NewSource("", []byte(name)), 0, len(name)}, "not defined")
		assert.Equal(t, foreign, d.HintHabit(Typed))
		assert.Equal(t, foreign, d.Hint != "")
	}
}
