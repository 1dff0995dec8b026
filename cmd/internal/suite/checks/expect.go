package checks

import (
	"context"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
	"github.com/toy/toy/cmd/internal/suite"
	"github.com/toy/toy/cmd/internal/suite/checks/answer"
	"github.com/toy/toy/cmd/internal/suite/directive"
	"github.com/toy/toy/cmd/internal/view/limpreport"
	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// A stage is a part of an interpreter. Its number is the first digit of the hand-in that adds it.
type stage int

const (
	scanner stage = iota + 1
	parser
	evaluator
)

func (s stage) String() string { return [...]string{"", "scanner", "parser", "evaluator"}[s] }

// A phase is a hand-in. It says what an interpreter reads and what it prints.
type phase struct {
	stage   stage // its last one
	isLexp  bool  // The input is one expression.
	isWhile bool
}

var limpPhase = lazy.Regexp(`^limp/([123])\.([12])$`)

func phaseNamed(name string) (phase, bool) {
	if match := limpPhase().FindStringSubmatch(name); match != nil {
		return phase{stage: stage(match[1][0] - '0'), isLexp: match[2] == "1"}, true
	}
	return phase{stage: evaluator, isWhile: name == "while"}, name == "limp" || name == "while"
}

// number returns a text such as "2.1".
func (p phase) number() limpreport.Phase {
	if p.isLexp {
		return limpreport.Phase(fmt.Sprintf("%d.1", p.stage))
	}
	return limpreport.Phase(fmt.Sprintf("%d.2", p.stage))
}

func (p phase) parts() []answer.Part {
	if p.isWhile {
		return []answer.Part{answer.Values}
	}
	return []answer.Part{answer.Tokens, answer.Tree, answer.Values}[:p.stage]
}

// lastPart returns the part that the hand-in adds.
func (p phase) lastPart() answer.Part { return p.parts()[len(p.parts())-1] }

// A fault is the error that a program has. The zero value means that it has none.
type fault struct {
	stage   stage // the one that must find it
	message string
	isLimit bool
}

func newFault(at stage, err error) fault {
	diagnostics := render.Diagnostics(err)
	if diagnostics == nil {
		return fault{stage: at, message: err.Error(), isLimit: true}
	}
	return fault{stage: at, message: diagnostics[0].Message, isLimit: diagnostics[0].Code == grammar.Limit}
}

// expect returns what our own interpreter finds in a program, up to its first error.
func (p phase) expect(ctx context.Context, program string) (answer.Expected, fault) {
	src := grammar.NewSource("", []byte(program))
	want := answer.Expected{Program: program, Parts: p.parts(), Tokens: p.scan(src)}
	if !p.isWhile {
		scanning := limpreport.Options{Phase: phase{stage: scanner, isLexp: p.isLexp}.number()}
		if _, err := limpreport.Write(ctx, src, scanning); err != nil {
			return want, newFault(scanner, err)
		}
	}
	if p.stage == scanner {
		return want, fault{}
	}
	tree, refusal := p.parse(src)
	if refusal != nil {
		return want, newFault(parser, refusal)
	}
	if !p.isWhile {
		want.Tree = p.nodes(tree)
	}
	if p.stage == parser {
		return want, fault{}
	}
	var err error
	if want.Values, err = p.evaluate(ctx, tree); err != nil {
		return want, newFault(evaluator, err)
	}
	return want, fault{}
}

func (p phase) lang() grammar.Lang {
	if p.isWhile {
		return grammar.While
	}
	return grammar.Limp
}

// scan returns the tokens before the first bad character.
func (p phase) scan(src *grammar.Source) (tokens []answer.Item) {
	for _, token := range grammar.Scan(src, p.lang()) {
		kind := syntaxtree.KindOf(token)
		if token.Kind == grammar.Invalid {
			break
		}
		if kind == syntaxtree.Keyword && p.isLexp {
			kind = syntaxtree.Identifier
		}
		tokens = append(tokens, answer.Item{Text: token.Value, Kind: kind})
	}
	return tokens
}

func (p phase) parse(src *grammar.Source) (*grammar.Tree, *grammar.Diagnostic) {
	if p.isLexp {
		return grammar.ParseLexp(src)
	}
	return grammar.Parse(src, grammar.Options{Lang: p.lang(), Strict: true})
}

func (p phase) nodes(tree *grammar.Tree) (nodes []answer.Item) {
	root := syntaxtree.Limp(tree)
	if p.isLexp {
		root = root.Children[1] // The parser makes an assignment of the expression.
	}
	names := map[syntaxtree.Kind]string{syntaxtree.If: "if", syntaxtree.While: "while"}
	for depth, node := range root.Preorder() {
		nodes = append(nodes, answer.Item{Text: node.Text + names[node.Kind], Kind: node.Kind, Depth: depth})
	}
	return nodes
}

// evaluate returns the variables as they are when the program ends or fails.
func (p phase) evaluate(ctx context.Context, tree *grammar.Tree) (values []answer.Value, err error) {
	program, err := interp.CompileParsed(tree, interp.Options{Lang: p.lang()})
	if err != nil {
		return nil, err
	}
	m := program.Start(interp.Config{Limits: directive.DefaultLimits()})
	err = m.Run(ctx)
	_, threads, _ := m.Describe(ctx, interp.Detail{Thread: 1, Frames: -1}) // It fails only if the run has failed.
	for thread := range threads {
		for _, v := range thread.Vars.Items {
			values = append(values, answer.Value{Name: v.Name, Number: v.Value})
		}
	}
	if p.isLexp && values != nil {
		values[0].Name = ""
	}
	return values, err
}

// runOwn is the caller for our own interpreter. It prints what "toy report" or "toy run" prints.
func (p phase) runOwn(ctx context.Context, program string) (suite.Outcome, error) {
	src := grammar.NewSource(p.fileName(), []byte(program))
	var output strings.Builder
	var err error
	if p.isWhile {
		var compiled *interp.Program
		if compiled, err = interp.Compile(src, interp.Options{}); err == nil {
			err = compiled.Run(ctx, interp.Config{Output: &output})
		}
	} else {
		var report []byte
		report, err = limpreport.Write(ctx, src, limpreport.Options{Phase: p.number()})
		output.Write(report)
	}
	return suite.Outcome{Output: output.String(), Succeeded: err == nil, Process: &suite.Process{}}, nil
}

// fileName returns the name of the file that an interpreter gets. Limp's handouts use a .txt file.
func (p phase) fileName() string {
	if p.isWhile {
		return "program.while"
	}
	return "test_input.txt"
}
