// Package grammar reads programs in Toy, Limp and While. [Parse] turns a [Source] into a typed [Tree],
// or explains why it cannot. The package interp then runs the tree.
//
// The three grammars are in toy.go, limp.go and while.go. They are Go structs whose tags say what text
// each field matches. The library participle builds a parser from them. Start with while.go.
//
// Before the parser, the text goes through the packages in the folder internal:
//
//	source     decodes the file
//	lexer      cuts the text into tokens, and detects the language
//	printed    translates what a student's toString() printed, if that was asked for
//	layout     leaves exactly one ";" between statements
//
// Two more packages are for mistakes: diag defines errors and warnings, and syntaxerr writes the message
// when the parser stops. The files source.go, token.go and diagnostic.go have the public types
// through which other programs use these packages.
//
// [Inspect] and the package tagcheck help a person who changes a grammar. docs/changing.md shows how.
package grammar
