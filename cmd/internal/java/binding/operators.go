package binding

import (
	"slices"
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

// One class usually serves several operators, and its constructor takes the operator as a char, a string, an enum
// constant or a number. We trust the spelling more than the behaviour. If "<" behaves like ">", that is a bug, so
// "<" is never a candidate for the role greater. A number has no spelling, so there the behaviour decides.

// An operatorSpec says how students write a binary operator.
type operatorSpec struct {
	role      tree.Role
	symbol    string
	code      string       // its number on the lab sheets
	family    lazy.Pattern // matches the usual names of its class
	spellings lazy.Pattern // matches in lower case, without "_" and spaces
}

func operator(role tree.Role, symbol, code, family, spellings string) operatorSpec {
	return operatorSpec{role, symbol, code, lazy.Regexp(family), lazy.Regexp(`^(` + spellings + `)$`)}
}

const (
	arithmeticNames = `ari|arti|math`
	comparisonNames = `rel|compar|cmp|rational`
	logicNames      = `logic`

	lessWords    = `(less|lesser|smaller|lower)(th[ae]n)?`
	greaterWords = `(greater|bigger|larger|higher|more)(th[ae]n)?`
	orEqualWords = `(or)?(eq|equals?)(to|th[ae]n)?`
)

var operatorSpecs = []operatorSpec{
	operator(tree.Add, "+", "1", arithmeticNames, `\+|add|addition|plus|sum`),
	operator(tree.Subtract, "-", "2", arithmeticNames, `-|sub|subs?tract(ion)?|minus`),
	operator(tree.Multiply, "*", "3", arithmeticNames, `\*|mult?|multiply|multiplication|times|star`),
	operator(tree.Divide, "/", "4", arithmeticNames, `/|div|divide|division|slash`),
	operator(tree.Less, "<", "1", comparisonNames, `<|lt|`+lessWords),
	operator(tree.LessEqual, "<=", "2", comparisonNames, `<=|le|leq|lte|`+lessWords+orEqualWords),
	operator(tree.Equal, "==", "3", comparisonNames, `==|eq|equals?(to)?`),
	operator(tree.NotEqual, "!=", "4", comparisonNames, `!=|<>|ne|neq|not(eq|equals?)(to)?|different`),
	operator(tree.Greater, ">", "5", comparisonNames, `>|gt|`+greaterWords),
	operator(tree.GreaterEqual, ">=", "6", comparisonNames, `>=|ge|geq|gte|`+greaterWords+orEqualWords),
	operator(tree.And, "&&", "1", logicNames, `&&?|and`),
	operator(tree.Or, "||", "2", logicNames, `\|\|?|or`),
}

// roleSpelledBy returns the operator that a text names, or "".
func roleSpelledBy(text string) tree.Role {
	text = strings.NewReplacer("_", "", " ", "").Replace(strings.ToLower(text))
	for _, o := range operatorSpecs {
		if o.spellings().MatchString(text) {
			return o.role
		}
	}
	return ""
}

var expressionSuffix = lazy.Regexp(`exp\w*$`)

// roleOfClassName returns the operator that a class is named after, as in "plusexpression", or "".
func roleOfClassName(name string) tree.Role {
	return roleSpelledBy(expressionSuffix().ReplaceAllString(name, ""))
}

func (f finder) operatorCandidates(m maker, o operatorSpec) []candidate {
	params := shapeOf(f.slots(m.member.Params))
	expressions := shape(strings.Repeat("E", strings.Count(string(params), "E")))
	operands, fits := variant{shape: "EE"}.match(slotsFor(expressions))
	if !fits || len(params) > 3 {
		return nil
	}
	if len(params) == 2 { // a class for this one operator
		if f.chosen[o.role] == "" && roleOfClassName(m.name()) != o.role {
			return nil
		}
		// A class Mul may be the MUL of the exams, which is not a multiplication.
		form := Form{Call: m.class.Use(m.member), Arguments: operands}
		return []candidate{{form: form, isCertain: o.role != tree.Multiply}}
	}

	position := strings.IndexFunc(string(params), func(letter rune) bool { return letter != 'E' })
	isInFamily := o.family().MatchString(m.name()) || f.chosen[o.role] != ""
	written, guessed := f.operatorTerms(m, m.member.Params[position].Type.Name, o)
	var found []candidate
	for i, term := range slices.Concat(written, guessed) {
		spelled := roleSpelledBy(unwrapped(term).Text)
		if spelled != "" && spelled != o.role {
			continue
		}
		isUsualCode := term.Kind == jvm.Int && term.Text == o.code && isInFamily
		isCertain := i < len(written) && (spelled == o.role || isUsualCode) && (isInFamily || !isInAnyFamily(m))
		arguments := slices.Insert(slices.Clone(operands), position, Argument{Operator: &term})
		found = append(found, candidate{
			form:      Form{Call: m.class.Use(m.member), Arguments: arguments},
			isCertain: isCertain,
			score:     points(isCertain, 200) + points(isInFamily, 100) + points(isUsualCode, 50) + f.preference(m),
		})
	}
	return found
}

// isInAnyFamily reports whether a class has the usual name for some operators. The "==" of a class LogicExp may be
// meant only for booleans.
func isInAnyFamily(m maker) bool {
	return slices.ContainsFunc(operatorSpecs, func(o operatorSpec) bool { return o.family().MatchString(m.name()) })
}

// operatorTerms returns the values of the operator's type that stand in the student's code, and others worth a try.
func (f finder) operatorTerms(m maker, operatorType string, o operatorSpec) (written, guessed []jvm.Term) {
	kind := plainKind(operatorType)
	if wrapper := f.wrapperOf(operatorType); wrapper != nil && f.constants(operatorType) == nil {
		written, guessed = f.operatorTerms(m, "java.lang.String", o)
		return wrapEach(*wrapper, written), wrapEach(*wrapper, guessed)
	}
	if kind == "" {
		return f.constants(operatorType), nil
	}
	if file := f.Project.FileOf(m.class.Name); file != nil {
		written = operatorLiterals(file.Literals(), kind)
	}
	guesses := []string{`"` + o.symbol + `"`, `"` + string(o.role) + `"`, "'" + o.symbol[:1] + "'", o.code, "0"}
	for code := range 6 {
		guesses = append(guesses, strconv.Itoa(code+1))
	}
	isWritten := func(t jvm.Term) bool { return hasLiteral(written, t) }
	return written, slices.DeleteFunc(operatorLiterals(guesses, kind), isWritten)
}

// constants returns the static fields that hold an object of their own class, as those of an enum do.
func (f finder) constants(class string) []jvm.Term {
	var terms []jvm.Term
	for _, constant := range f.makers(class) {
		if constant.member.Kind == jvm.Field && !f.IsA(class, f.core.Value) {
			terms = append(terms, constant.class.Use(constant.member))
		}
	}
	return terms
}

func wrapEach(wrapper jvm.Term, literals []jvm.Term) []jvm.Term {
	var terms []jvm.Term
	for _, literal := range literals {
		terms = append(terms, withArgument(wrapper, literal))
	}
	return terms
}

// unwrapped returns the literal in an operator such as new StringValue("<").
func unwrapped(operator jvm.Term) jvm.Term {
	if len(operator.Arguments) == 1 {
		return operator.Arguments[0]
	}
	return operator
}

var shortWord = lazy.Regexp(`^(\w{1,24}|[^\w\s()]{1,2})$`)

// operatorLiterals returns the Java literals that can be an operator of the given kind, each once.
func operatorLiterals(literals []string, kind jvm.Kind) []jvm.Term {
	var terms []jvm.Term
	for _, literal := range literals {
		term := jvm.Term{Kind: jvm.Int, Text: literal}
		if text, err := strconv.Unquote(literal); err == nil {
			term = jvm.Term{Kind: map[byte]jvm.Kind{'"': jvm.String, '\'': jvm.Char}[literal[0]], Text: text}
		}
		fits := term.Kind == kind || term.Kind == jvm.Char && kind == jvm.Int // Java turns a char into an int
		if fits && shortWord().MatchString(term.Text) && !hasLiteral(terms, term) {
			terms = append(terms, term)
		}
	}
	return terms
}

func hasLiteral(terms []jvm.Term, literal jvm.Term) bool {
	return slices.ContainsFunc(terms, func(t jvm.Term) bool { return t.Kind == literal.Kind && t.Text == literal.Text })
}

// dropDoubtfulCodes unbinds each operator that has failed with the number from the lab sheets, if another operator
// shows that the class numbers them in its own way.
func dropDoubtfulCodes(forms Forms, confirmed map[tree.Role]bool) {
	ownNumbering := map[string]bool{}
	for _, o := range operatorSpecs {
		code := forms[o.role].Operator()
		if confirmed[o.role] && code != nil && code.Text != o.code {
			ownNumbering[forms[o.role].Call.Owner] = true
		}
	}
	for _, o := range operatorSpecs {
		code := forms[o.role].Operator()
		if !confirmed[o.role] && code != nil && code.Kind == jvm.Int && ownNumbering[forms[o.role].Call.Owner] {
			delete(forms, o.role)
		}
	}
}
