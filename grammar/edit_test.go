package grammar

import (
	"fmt"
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
	for replacement, helps := range map[string]bool{"/": true, "@": false} {
		at := Span{Source: src, Start: 6, End: 9}
		d := Errorf(Syntax, at, "no such operator").Hintf("write %s", replacement).Propose(at, replacement)
		assert.Equal(t, "x = 7 "+replacement+" 2", d.Edit.Apply().Text())
		assert.Equal(t, helps, d.Verify(diagnose), replacement)
		assert.Equal(t, helps, d.Hint != "", replacement)
	}
}

func TestAForeignNameIsHinted(t *testing.T) {
	for name, foreign := range map[string]bool{"null": true, "total": false} {
		d := Errorf(UndefinedVariable, Span{Source: NewSource("", []byte(name)), End: len(name)}, "not defined")
		assert.Equal(t, foreign, d.HintHabit(Typed))
		assert.Equal(t, foreign, d.Hint != "")
	}
}

func TestAHintAboutAFlagNamesItInAField(t *testing.T) {
	_, d := Parse(NewSource("a.limp", []byte("while x do {")), Options{})
	assert.Equal(t, &Flag{Name: "--lang", Value: "while", Rest: "in Limp, bodies end with endif or endwhile"}, d.Flag)
	assert.HasSuffix(t, d.Hint, "endwhile; for While, use --lang while")
	d.DropHint()
	assert.True(t, d.Hint == "" && d.Flag == nil)
}

func TestTheTableOfLanguages(t *testing.T) {
	var facts []string
	for _, lang := range Languages() {
		p := lang.Properties()
		timesBindsTighter := p.Precedence("*") > p.Precedence("/")
		facts = append(facts, fmt.Sprintln(p.Family, p.Assign, lang.IsToy(), p.Declared, p.Natural, timesBindsTighter))
	}
	assert.Equal(t, []string{
		"Toy = true false false false\n", "Toy = true true false false\n",
		"Limp := false false true true\n", "While := false false false false\n",
	}, facts)
}
