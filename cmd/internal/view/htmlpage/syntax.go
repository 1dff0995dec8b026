package htmlpage

import (
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/cmd/internal/view/syntaxtree"
	"github.com/toy/toy/cmd/internal/view/trace"
	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

// Syntax is the tokens and the syntax trees of a program. If the program is long, it has only the first ones.
type Syntax struct {
	Tokens list[token]     `json:"tokens"`
	Trees  list[*treeNode] `json:"trees"`
}

type token struct {
	Line int    `json:"line"`
	Kind string `json:"kind"`
	Text string `json:"text"` // empty for a ";" that the end of a line stands for
}

type treeNode struct {
	Label    string      `json:"label"`
	Span     Span        `json:"span"`
	Excerpt  string      `json:"excerpt,omitempty"` // the subtree as a short text; a leaf has none
	Children []*treeNode `json:"children,omitempty"`
}

// NewSyntax describes a source in a language. If the source has a syntax error, program is nil and there are no trees.
func NewSyntax(src *grammar.Source, lang grammar.Lang, program *interp.Program) Syntax {
	const maxTokens, maxTrees, maxLimpStatements, maxNodes = 3000, 100, 40, 600
	scanned, _ := grammar.Tokenize(src, lang) // After an error there are still the tokens up to it.
	s := Syntax{Trees: list[*treeNode]{Items: []*treeNode{}}}
	s.Tokens = convertList(firstOf(scanned.Tokens(), maxTokens), func(t grammar.Token) token {
		return token{t.Span.Line(), t.Kind.String(), render.Shorten(t.Span.Text(), maxWidth)}
	})
	if program == nil {
		return s
	}
	if lang != grammar.Limp {
		s.Trees = convertList(firstOf(program.Outline(), maxTrees), func(o *interp.Outline) *treeNode {
			return copyTree(o, maxNodes, describeOutline)
		})
	} else if tree := trace.NewRewriter(program).Whole(); tree != nil {
		s.Trees.Items = append(s.Trees.Items, limpTree(tree, maxLimpStatements, maxNodes))
	}
	return s
}

func firstOf[T any](items []T, limit int) interp.List[T] {
	count := min(len(items), limit)
	return interp.List[T]{Items: items[:count], Omitted: int64(len(items) - count)}
}

func describeOutline(o *interp.Outline) (string, grammar.Span, []*interp.Outline) {
	return o.Label, o.Span, o.Children
}

func describeLimp(n *syntaxtree.Node) (string, grammar.Span, []*syntaxtree.Node) {
	switch n.Kind {
	case syntaxtree.If:
		return "if", n.Span, n.Children
	case syntaxtree.While:
		return "while", n.Span, n.Children
	}
	return n.Text, n.Span, n.Children
}

// limpTree copies the start of a Limp tree. It returns nil for the empty tree.
//
// Limp's ";" nests to the left, so in a long program the first statement is very deep.
// Only the maxStatements that follow it are kept, and one leaf stands for all later ones.
func limpTree(tree *syntaxtree.Node, maxStatements, maxNodes int) *treeNode {
	if tree == nil {
		return nil
	}
	var sequences []*syntaxtree.Node // from the root down to the first statement
	for n := tree; n.IsSequence(); n = n.Children[0] {
		sequences = append(sequences, n)
	}
	later := len(sequences) - maxStatements
	if later < 2 {
		return copyTree(tree, maxNodes, describeLimp)
	}
	start := copyTree(sequences[later], maxNodes, describeLimp)
	rest := &treeNode{Label: "… " + render.Count(later, "more statement")}
	return &treeNode{Label: ";", Excerpt: "…", Children: []*treeNode{start, rest}}
}

// copyTree copies a tree level by level, until it has maxNodes nodes.
// A node whose children do not fit has only its excerpt.
func copyTree[Node any](root Node, maxNodes int, describe func(Node) (string, grammar.Span, []Node)) *treeNode {
	originals, copies := []Node{root}, []*treeNode{{}}
	for i := 0; i < len(copies); i++ {
		label, span, children := describe(originals[i])
		node := copies[i]
		node.Label, node.Span = render.Shorten(label, maxWidth), NewSpan(span)
		if len(children) > 0 {
			node.Excerpt = excerpt(span)
		}
		if len(copies)+len(children) > maxNodes {
			continue
		}
		for range children {
			node.Children = append(node.Children, &treeNode{})
		}
		originals, copies = append(originals, children...), append(copies, node.Children...)
	}
	return copies[0]
}

// excerpt returns the start of a span on one line, without comments.
func excerpt(span grammar.Span) string {
	const maxScanned, width = 400, 60
	var words []string
	for line := range strings.Lines(render.Shorten(span.Text(), maxScanned)) {
		code, _, _ := strings.Cut(line, "//")
		words = append(words, strings.Fields(code)...)
	}
	if words == nil {
		return "…"
	}
	return render.Shorten(strings.Join(words, " "), width)
}
