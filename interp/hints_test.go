package interp

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

// everyDiagnostic compiles and runs a program.
func everyDiagnostic(t *testing.T, src *grammar.Source) []*grammar.Diagnostic {
	program, err := Compile(src, Options{})
	all := slices.Clone(diagnosticsOf(program, err))
	if err == nil {
		err = program.Run(t.Context(), Config{Limits: Limits{Steps: 500}})
		if d, failed := errors.AsType[*grammar.Diagnostic](err); failed && d.Code != grammar.Limit {
			all = append(all, d)
		}
	}
	return slices.DeleteFunc(all, func(d *grammar.Diagnostic) bool { return d.Code == grammar.AssumedLanguage })
}

// Each line of the file is a program, with \n for a line end, and then its
// diagnostics: place, message, notes, hint and the replacement of an edit.
func TestFaultyPrograms(t *testing.T) {
	table, err := os.ReadFile("testdata/faulty.txt")
	assert.NoError(t, err)
	for line := range strings.Lines(string(table)) {
		text, want, _ := strings.Cut(strings.TrimSpace(line), "  ==>  ")
		var got []string
		for _, d := range everyDiagnostic(t, source(strings.ReplaceAll(text, `\n`, "\n"))) {
			said := fmt.Sprintf("%#v %s / %s", d.Span, strings.Join(append([]string{d.Message}, d.Notes...), " ; "),
				d.Hint)
			if d.Edit != nil {
				said += " [" + d.Edit.Replacement + "]"
				for _, next := range everyDiagnostic(t, d.Edit.Apply()) {
					assert.False(t, next.Message == d.Message && next.Span.Start == d.Span.Start,
						"%s: the edit does not help", text)
				}
			}
			got = append(got, said)
		}
		if said := strings.TrimSpace(strings.Join(got, " && ")); said != want {
			t.Errorf("%s\nwant %s\ngot  %s", text, want, said)
		}
	}
}

func TestTheEditForAComparisonMeansTheSame(t *testing.T) {
	tests := map[string]func(a, b int) bool{
		"<":  func(a, b int) bool { return a < b },
		"<=": func(a, b int) bool { return a <= b },
		"=":  func(a, b int) bool { return a == b },
		">":  func(a, b int) bool { return a > b },
		"≥":  func(a, b int) bool { return a >= b },
		"!=": func(a, b int) bool { return a != b },
	}
	for operator, holds := range tests {
		for form, least := range map[string]int{
			"if a + 1 %s b * 2 then r := 1 else r := 0 endif": 0,
			"if (a + 1 %s b * 2) then {r := 1} else {r := 0}": -4,
		} {
			if least < 0 && operator != "!=" {
				continue // While has an edit only for "!=".
			}
			edited := everyDiagnostic(t, source(fmt.Sprintf(form, operator)))[0].Edit.Apply().Text()
			for n := range 64 {
				a, b := least+n/8, least+n%8
				m := mustCompile(t, edited, Options{Set: []string{fmt.Sprint("a=", a),
					fmt.Sprint("b=", b)}}).Start(Config{})
				assert.NoError(t, m.Run(t.Context()))
				assert.Equal(t, holds(a+1, b*2), valueOf(t, m, "r") == "1", "%s with %d and %d", edited, a, b)
			}
		}
	}
}

func TestOrdinaryProgramsGetNoWarning(t *testing.T) {
	for _, text := range []string{
		"a = 2; b = a + 3 // 5", "a = 2; b = a * 3 // 6", "a = 2; Print(a) // 2", "a = 5 // 5",
		"a = 2; b = a     // 2", "a = 2; b = a // a copy", "new(p, 2); a = rH(p) // 2",
		"a = 1; b = - -a; c = a - -a", "a = 1; b = a == 1 or a == 2",
		"a = 0; while (a) {\n do {nop} while (0)\n}",
		"procedure f(n) Print(n); If n Then call f(n - 1) Else nop\ncall f(2)",
		"v=4; (while (v>0) Print(v); v=v-1); Print(v)", "int a, b = 2, c",
	} {
		assert.Zero(t, mustCompile(t, text, Options{}).Warnings(), text)
	}
}

func TestALikelyMistakeStaysAWarningWhenStrict(t *testing.T) {
	assert.Equal(t, grammar.LikelySlip, mustCompile(t, "k = 1; m = --k", Options{Strict: true}).Warnings()[0].Code)
}

func TestTheAdviceForAnIfInWhileIsExact(t *testing.T) {
	for d := -5; d <= 5; d++ {
		m := mustCompile(t, fmt.Sprintf("d := %d; r := (d * d + d) / (d * d + 1)", d), Options{Lang: grammar.While}).Start(Config{})
		assert.NoError(t, m.Run(t.Context()))
		assert.Equal(t, fmt.Sprint(min(max(d, 0), 1)), valueOf(t, m, "r"))
	}
}

func TestASlipInASettingIsNamed(t *testing.T) {
	for setting, advice := range map[string]string{"a=48;": "leave out the ';'", "a=48 b=18": "a space"} {
		_, err := Compile(source("b := a"), Options{Set: []string{setting}})
		assert.Contains(t, err.Error(), advice)
		_, err = Compile(source("int a; Print(a)"), Options{Set: []string{setting}})
		assert.Contains(t, diagnosticsOf(nil, err)[0].Notes[0], advice)
	}
}

func TestAPrintedProgramSeesItsStartingValues(t *testing.T) {
	options := Options{Printed: true, Set: []string{`name="w"`, "n=2"}}
	m := mustCompile(t, "string t; t=name; name=other; print(t); print(name); print(n)", options).Start(Config{KeepOut: true})
	assert.NoError(t, m.Run(t.Context()))
	assert.Equal(t, []string{"w", "other", "2"}, m.State(Detail{}).Out.Items)
}
