package directive

import (
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/alecthomas/kong"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func scan(text string) []grammar.Token {
	return grammar.Scan(grammar.NewSource("a.toy", []byte(text)), grammar.Auto)
}

func TestEveryDirectiveIsRead(t *testing.T) {
	d, err := ReadForGrading(scan(`Print("// out: no") // out:  two spaces
// var: x = 3
// heap: 01 –> 30
// steps: 17
x = 1 / 0 // error: division-by-zero
// points: 0.5
// file: in.txt = "large.in"
// output: 7`))
	assert.NoError(t, err)
	assert.Equal(t, " two spaces\n", d.Output())
	assert.Equal(t, []Binding{{"x", "3"}}, d.Vars)
	assert.Equal(t, []Binding{{"1", "30"}}, d.Heap)
	assert.Equal(t, []int64{17}, d.Steps)
	assert.Equal(t, grammar.DivisionByZero, d.Diagnostics[0].Code)
	assert.Equal(t, 5, d.Diagnostics[0].Comment.Span.Line())
	assert.Equal(t, 0.5, d.Points)
	assert.Equal(t, []File{{"in.txt", "large.in", 7}}, d.Files)
	assert.Equal(t, []string{"line 8: // output: 7 was not read; an expectation begins with // out:"}, d.Misspelt)
}

func TestAMalformedDirectiveDoesNotHideTheOthers(t *testing.T) {
	for _, comment := range []string{
		"var: x", "heap: 0 -> 1", "steps: -1", "error: oops", "warning: syntax", "points: NaN", "file:",
		"flags: --root /", "flags: --set", "flags: --set 'x", "flags: --max-steps many", "flags: --strict=maybe",
	} {
		d, err := ReadForGrading(scan("// " + comment + "\n// out: 1"))
		assert.Error(t, err, comment)
		assert.Equal(t, "1\n", d.Output())
	}
}

func TestASuiteIgnoresTheDirectivesForGrading(t *testing.T) {
	d, err := Read(scan("// points: many\n// file: a.txt"))
	assert.NoError(t, err)
	assert.Zero(t, d.Files)
}

func TestFlagsAreReadAsOnTheCommandLine(t *testing.T) {
	var want Flags
	parser := kong.Must(&want, kong.NoDefaultHelp())
	line := "--set 's=a b' --set=n=1"
	for _, flag := range parser.Model.Flags {
		switch {
		case flag.IsBool():
			line += " --" + flag.Name
		case flag.Name == "lang":
			line += " --lang limp"
		default:
			line += " --" + flag.Name + " 7"
		}
	}
	words, err := SplitWords(line)
	assert.NoError(t, err)
	_, err = parser.Parse(words)
	assert.NoError(t, err)
	got, err := Read(scan("// flags: " + line))
	assert.NoError(t, err)
	assert.Equal(t, want, got.Flags)
}

func TestOwnFlagsComeAfterThoseOfTheCommandLine(t *testing.T) {
	d, err := Read(scan("// flags: –set \"n=0\"\n// flags: --lang typed --no-check"))
	assert.NoError(t, err)
	got := d.Flags.AddTo(interp.Options{Lang: grammar.Limp, Strict: true, Set: []string{"n=1"}})
	assert.Equal(t, interp.Options{Lang: grammar.Typed, Strict: true, NoCheck: true, Set: []string{"n=1", "n=0"}}, got)
}

func TestSingleCommentsAreRecognised(t *testing.T) {
	tokens := scan("// lang: typed\n// warning: likely-slip \n// note: x")
	assert.False(t, IsForTesting(tokens[0]))
	assert.True(t, IsForTesting(tokens[1]))
	assert.False(t, IsForTesting(tokens[2]))
	assert.Equal(t, "", ExpectedCode(tokens[0]))
	assert.Equal(t, grammar.LikelySlip, ExpectedCode(tokens[1]))
}

func TestAWarningMayHaveEachWarningCode(t *testing.T) {
	assert.SliceContains(t, WarningCodes(), grammar.LikelySlip)
	for _, code := range WarningCodes() {
		_, err := Read(scan("x = 1 // warning: " + string(code)))
		assert.NoError(t, err)
	}
}

func TestACaseIsLimitedByDefault(t *testing.T) {
	limits := DefaultLimits()
	assert.True(t, limits.Steps > 0 && limits.Time > 0 && limits.Memory > 0)
}
