package compare

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/logs/logfile"
	"github.com/toy/toy/cmd/internal/logs/repair"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// This file takes the program from the log, and decides how far that reading can be trusted.

// A reading is a program that was taken from a log.
type reading struct {
	program *interp.Program
	doubt   string // why it may not be the program that ran; "" if it is certain

	hasOpenBody bool         // some body was printed without brackets
	isIllTyped  bool         // the type checker refuses it
	typeError   grammar.Span // if so, the place of its first error
	isRepaired  bool         // some of its statements are guesses
}

func judgeRun(ctx context.Context, run logfile.Run, options Options) Result {
	if options.Program != nil && len(run[0].Variables()) == 0 {
		options.Language.Set = nil // Those values belong to the given program. The log's own program has none.
	}
	readings, why := readProgram(run, options.Language)
	if options.Program != nil {
		return judgeGiven(ctx, run, readings, options)
	}
	result := unread(&run[0], "The program cannot be read from the first stack: %s. %s", why, giveProgram)
	if readings != nil {
		result = judgeReadings(ctx, run, readings, options)
	}
	if result.Verdict != Unread {
		return result
	}
	repaired := judgeRepaired(ctx, run, result.Reading, options)
	isWorthShowing := repaired.matched > max(result.matched, len(run)/4) // a guess that fails early is probably wrong
	if repaired.Verdict != Unread || isWorthShowing {
		return repaired
	}
	return result
}

// judgeRepaired compares a run with a program whose unclear statements were guessed. The verdict is never Differs,
// because a guess may be wrong where the log is right. If the guess is the text that was tried before, it stops.
func judgeRepaired(ctx context.Context, run logfile.Run, tried string, options Options) Result {
	const doubt = "Some statements were not clear, so the program that is shown is partly a guess."
	language := options.Language
	language.Printed = true
	starts, _ := missingStarts(run)
	if starts == nil || ctx.Err() != nil {
		return Result{Verdict: Unread}
	}
	readings, _ := compileReadings(starts, repair.Programs(run), doubt, language)
	if readings == nil || len(readings) == 1 && readings[0].program.String() == tried {
		return Result{Verdict: Unread}
	}
	for i := range readings {
		readings[i].isRepaired = true
	}
	result := judgeReadings(ctx, run, readings, options)
	if result.Verdict == StopsEarly && run[len(run)-1].HasFinished() { // the guess may have a statement too many
		return Result{Verdict: Unread}
	}
	return result
}

// judgeReadings gives a verdict only if it is the same for each of the readings.
func judgeReadings(ctx context.Context, run logfile.Run, readings []reading, options Options) Result {
	var results []Result
	for _, r := range readings {
		results = append(results, judgeReading(ctx, run, r, options))
	}
	best := slices.MaxFunc(results, func(a, b Result) int { return a.matched - b.matched })
	if slices.ContainsFunc(results, func(r Result) bool { return r.Verdict != best.Verdict || r.Line != best.Line }) {
		return unread(&run[0], "Nothing shows which end of the first stack is its top. %s", giveProgram)
	}
	return best
}

func judgeReading(ctx context.Context, run logfile.Run, r reading, options Options) Result {
	check := newLogCheck(ctx, r.program, options)
	check.fromLog = true
	check.language.Printed = false
	check.reading = r
	result := check.judge(run)
	result.Reading = r.program.String()
	if result.Verdict != Unread && r.doubt != "" {
		result.Message += " " + r.doubt + " Check that the program is yours."
	}
	return result
}

// judgeGiven compares a run with the given program. If the log fits its own program better, the student
// has mixed up two files, and the interpreter is not to blame.
func judgeGiven(ctx context.Context, run logfile.Run, own []reading, options Options) Result {
	result := newLogCheck(ctx, options.Program, options).judge(run)
	isGiven := func(r reading) bool { return skeleton(r.program) == skeleton(options.Program) }
	if own == nil && result.Verdict == Differs && hasOtherNumbers(run[0].Stack(), options.Program.String()) {
		return unread(&run[0], "The first stack has other numbers than your program. Is this the log of another program?")
	}
	if own == nil {
		return result
	}
	isSame := slices.ContainsFunc(own, isGiven)
	mayHaveOtherBrackets := result.Verdict == Differs && own[0].doubt == "" && !own[0].hasOpenBody
	if result.Verdict != Agrees && (!isSame || mayHaveOtherBrackets) {
		other := judgeReading(ctx, run, own[0], options)
		if !isSame && other.matched > result.matched || other.Verdict == Agrees && own[0].doubt == "" {
			result = unread(&run[0], "This is the log of another program. Leave the program out to use the log's own.")
			result.OtherProgram = own[0].program.String()
		}
	}
	if !isSame && own[0].doubt == "" {
		result.OtherProgram = own[0].program.String()
	}
	return result
}

// hasOtherNumbers reports whether each of two texts has a number that the other lacks.
func hasOtherNumbers(a, b string) bool {
	lacksOne := func(text, other string) bool {
		known := slices.Sorted(slices.Values(unsignedTokens(text)))
		return slices.ContainsFunc(unsignedTokens(other), func(token string) bool {
			_, isKnown := slices.BinarySearch(known, token)
			return logfile.IsNumber(token) && !isKnown
		})
	}
	return lacksOne(a, b) && lacksOne(b, a)
}

// procedureText matches a procedure in the usual spelling of a program.
var procedureText = lazy.Regexp(`(?ms)^procedure .*?^}`)

// skeleton returns the text of a program without brackets, so that (a; b); c and a; (b; c) are the same.
// It leaves out procedures, because a log may list them in any order, and without their types.
// Two programs with the same skeleton may still differ, as (2 + 3) * 5 and 2 + 3 * 5 do.
func skeleton(program *interp.Program) string {
	isIgnored := func(r rune) bool { return strings.ContainsRune("(){};\"' \n", r) }
	return strings.Join(strings.FieldsFunc(procedureText().ReplaceAllString(program.String(), ""), isIgnored), "")
}

// readProgram returns the possible readings of a run's program. If there are none, it says why.
// A program that fails the type checker is tried too, since the student may have run it without one.
func readProgram(run logfile.Run, language interp.Options) (readings []reading, why string) {
	language.Printed = true
	original, err := compileLaidOut(run.OriginalProgram(), language)
	if err == nil {
		return []reading{{program: original, hasOpenBody: hasOpenBody(run.OriginalProgram())}}, ""
	}
	starts, doubt := missingStarts(run)
	if starts == nil {
		return nil, "the log begins after the program has begun"
	}
	if doubt == "" && run.ShowsOnlyTheTop() {
		doubt = "The second stack has words that the first lacks, so the first may not be the whole program."
	}
	texts := run.Programs()
	readings, why = compileReadings(starts, texts, doubt, language)
	if readings != nil {
		return readings, ""
	}
	language.NoCheck = true
	doubt = "The program that was read from the log has an error: " + why + "."
	readings, _ = compileReadings(starts, texts, doubt, language)
	for i := range readings {
		readings[i].isIllTyped = true
		readings[i].typeError = firstTypeError(readings[i].program)
	}
	return readings, why
}

// firstTypeError returns the first place in a program that the type checker refuses. It is empty if there is none.
func firstTypeError(program *interp.Program) grammar.Span {
	_, err := interp.Compile(program.Source(), interp.Options{Lang: program.Lang()})
	if all := render.Diagnostics(err); all != nil {
		return all[0].Span
	}
	return grammar.Span{}
}

// compileReadings returns a reading for each text that compiles, and the error of the first that does not.
func compileReadings(starts, texts []string, doubt string, language interp.Options) (readings []reading, why string) {
	for _, text := range texts {
		program, err := compileAfter(starts, text, language)
		if err == nil {
			readings = append(readings, reading{program: program, doubt: doubt, hasOpenBody: hasOpenBody(text)})
		} else if why == "" {
			why = describe(err)
		}
	}
	return readings, why
}

// hasOpenBody reports whether the reader had to add a closing brace to a printed text. Such a brace has no width.
func hasOpenBody(text string) bool {
	tree, failure := grammar.Parse(grammar.NewSource("", []byte(text)), grammar.Options{Printed: true})
	isAdded := func(t grammar.Token) bool { return t.Value == "}" && t.Span.Start == t.Span.End }
	return failure != nil || slices.ContainsFunc(tree.Tokens(), isAdded)
}

func describe(err error) string {
	if all := render.Diagnostics(err); all != nil {
		return all[0].Message
	}
	return err.Error()
}

// compileAfter compiles a text after the first of the starts with which that succeeds.
func compileAfter(starts []string, text string, language interp.Options) (program *interp.Program, err error) {
	for _, start := range starts {
		program, err = compileLaidOut(start+text, language)
		if err == nil {
			break
		}
	}
	return program, err
}

// compileLaidOut compiles a printed text, and then its usual spelling, so that a message can point at a line.
func compileLaidOut(text string, language interp.Options) (*interp.Program, error) {
	const name = "the log's program"
	program, err := interp.Compile(grammar.NewSource(name, []byte(text)), language)
	if err != nil {
		return nil, err
	}
	if program.String() == "" {
		return nil, errors.New("it is empty")
	}
	language.Lang = program.Lang()
	language.Printed = false
	return interp.Compile(grammar.NewSource(name, []byte(program.String())), language)
}

// missingStarts returns what may have run before the first stack. Many interpreters write their first
// entry after the first step. That step has then made one variable, by a declaration or an assignment.
// There are no starts if more than that is missing.
func missingStarts(run logfile.Run) (starts []string, doubt string) {
	early := run.EarlyVariables()
	if len(early) == 0 {
		return []string{""}, ""
	}
	if len(early) > 1 || run[0].HasFinished() || run[0].Stack() == "" {
		return nil, ""
	}
	name, value := early[0].Key, strings.Join(logfile.Words(early[0].Value), " ")
	tokens := logfile.Tokens(early[0].Value)
	after := strings.Join(tokens[slices.Index(tokens, value)+1:], " ") // the "int" of (0, int)
	switch {
	case value == "0" && after != "":
		starts = append(starts, "Ref "+after+" "+name+"\n")
	case value == "0":
		starts = append(starts, "int "+name+"\n")
	case value == "false":
		starts = append(starts, "bool "+name+"\n")
	case value == "":
		starts = append(starts, "string "+name+"\n")
	}
	if logfile.IsNumber(value) && after == "" {
		starts = append(starts, name+" = "+value+"\n")
	}
	return starts, "The first stack is not the whole program, so its first statement is a guess."
}
