package interp

import (
	"errors"
	"flag"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/machine"
)

var programCount = flag.Uint64("programs", 60, "how many programs each property test generates in each language")

// These tests make much garbage and keep little. Collecting less often makes them faster.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

func forEachProgram(t *testing.T, check func(lang grammar.Lang, n uint64)) {
	t.Parallel()
	for _, lang := range languages() {
		for n := range *programCount {
			check(lang, n)
		}
	}
}

func mustCompile(t testing.TB, text string, options Options) *Program {
	t.Helper()
	program, err := Compile(grammar.NewSource("test", []byte(text)), options)
	assert.NoError(t, err, "%s", text)
	return program
}

func dump(p *Program) string {
	var b strings.Builder
	p.Dump(&b, false)
	return b.String()
}

// observe runs a machine, and returns all that a user could see of the run.
func observe(t *testing.T, m *Machine) string {
	err := m.Run(t.Context())
	return fmt.Sprintf("%+v\n%v", m.State(Detail{}), err)
}

func TestSpellingChangesNothing(t *testing.T) {
	forEachProgram(t, func(lang grammar.Lang, n uint64) {
		one := newGenerator(lang, n, 1).program(5, 3)
		other := newGenerator(lang, n, n+2).program(5, 3)
		a := mustCompile(t, one, Options{Lang: lang})
		b := mustCompile(t, other, Options{Lang: lang})
		assert.Equal(t, a.String(), b.String(), "%s\n\n%s", one, other)
	})
}

func TestPrintedNodesParseToTheSameNodes(t *testing.T) {
	forEachProgram(t, func(lang grammar.Lang, n uint64) {
		g := newGenerator(lang, n, n)
		g.threads = true
		program := mustCompile(t, g.program(5, 3), Options{Lang: lang})
		again := mustCompile(t, program.String(), Options{Lang: lang})
		assert.Equal(t, dump(program), dump(again))
		for _, warning := range again.Warnings() { // a generated condition may look like a slip
			assert.Equal(t, grammar.LikelySlip, warning.Code)
		}
		if !g.isToy() { // the one-line spelling, which has no procedures in it
			line := machine.Format(program.code.Main, lang, 0)
			assert.Equal(t, dump(program), dump(mustCompile(t, line, Options{Lang: lang})))
		}
	})
}

func TestACheckedProgramMeetsNoTypeError(t *testing.T) {
	t.Parallel()
	accepted, refused := 0, 0
	for n := range 4 * *programCount {
		g := newGenerator(grammar.Typed, n, n)
		g.sloppy = true
		g.threads = n%2 == 0
		text := g.program(5, 2)
		program, err := Compile(grammar.NewSource("test", []byte(text)), Options{})
		if err != nil {
			refused++
			program = mustCompile(t, text, Options{NoCheck: true})
			_ = program.Run(t.Context(), Config{}) // it may fail, but not panic
			continue
		}
		accepted++
		if d, failed := errors.AsType[*grammar.Diagnostic](program.Run(t.Context(), Config{})); failed {
			assert.False(t, d.Code == grammar.TypeMismatch || d.Code == grammar.UndefinedVariable, "%v in\n%s", d, text)
		}
	}
	assert.True(t, accepted > 10 && refused > 10, "%d accepted and %d refused", accepted, refused)
}

func TestSingleStepsAreARun(t *testing.T) {
	forEachProgram(t, func(lang grammar.Lang, n uint64) {
		g := newGenerator(lang, n, n)
		g.threads = true
		program := mustCompile(t, g.program(4, 2), Options{Lang: lang})
		m := program.Start(Config{KeepOut: true})
		printed := []string{}
		for step, err := m.Step(t.Context()); err == nil; step, err = m.Step(t.Context()) {
			assert.NotZero(t, step.Sentence)
			printed = append(printed, step.Printed...)
		}
		assert.Equal(t, m.State(Detail{}).Out.Items, printed)
		assert.Equal(t, observe(t, program.Start(Config{KeepOut: true})), observe(t, m))
	})
}
