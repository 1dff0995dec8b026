package tagcheck

import (
	"reflect"
	"testing"

	"github.com/alecthomas/assert/v2"
	"github.com/alecthomas/participle/v2"

	"github.com/toy/toy/grammar/internal/lexer"
)

func mistakesOf[Root any](lang lexer.Lang) []string {
	return Mistakes(reflect.TypeFor[Root](), participle.MustBuild[Root]().String(), lang)
}

func assertOne(t *testing.T, mistakes []string, part string) {
	t.Helper()
	assert.Equal(t, 1, len(mistakes), "%q", mistakes)
	assert.Contains(t, mistakes[0], part)
}

func TestAWordThatTheLexerNeverProduces(t *testing.T) {
	type Capital struct {
		Cond string `parser:"'if' @Ident ( 'Then' | ':' )?"`
	}
	type Unknown struct {
		Cond string `parser:"'otherwise' @Ident"`
	}
	assertOne(t, mistakesOf[Capital](lexer.Typed), "A tag of Capital has 'Then', but the lexer never produces")
	assertOne(t, mistakesOf[Capital](lexer.Typed), "write 'then'")
	assertOne(t, mistakesOf[Unknown](lexer.Typed), "internal/syntax/toy.go")
	assertOne(t, mistakesOf[Unknown](lexer.Limp), "lexer/lang.go")
}

func TestAMissingBar(t *testing.T) {
	type Stmt struct {
		Skip  bool `parser:"  @'skip'"`
		While bool `parser:"| @'while'"`
		If    bool `parser:"  @'if'"`
	}
	assertOne(t, mistakesOf[Stmt](lexer.Limp), "the field If does not begin with")
}

func TestAHiddenAlternative(t *testing.T) {
	type Assign struct {
		Name string `parser:"'-'? @Ident ':='"`
	}
	type Hidden struct {
		Assign *Assign `parser:"  @@"`
		Name   string  `parser:"| @Ident ';'"`
	}
	type Guarded struct {
		Assign *Assign `parser:"  (?= Ident ':=' ) @@"`
		Name   string  `parser:"| @Ident ';'"`
	}
	type Partly struct {
		Name   string  `parser:"  @Ident ';'"`
		Assign *Assign `parser:"| @@"`
	}
	assertOne(t, mistakesOf[Hidden](lexer.Limp), "the earlier alternative Assign takes that token first")
	assert.Zero(t, mistakesOf[Guarded](lexer.Limp))
	assert.Zero(t, mistakesOf[Partly](lexer.Limp))
}

func TestAStatementWithoutATag(t *testing.T) {
	type Stmt struct {
		Nop bool `parser:"@'nop'"`
	}
	assert.Contains(t, mistakesOf[Stmt](lexer.Typed)[0], "The table of statements has 'if', but no tag")
}
