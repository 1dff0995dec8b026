package lexer

import (
	"slices"

	"github.com/toy/toy/grammar/internal/source"
)

// A File is a scanned program. The later stages work on it.
type File struct {
	Source   *source.Source
	Lang     Lang
	Tokens   []Token // without the comments; the last one has the kind End
	Comments []Token

	// Printed is true if a student's toString() method printed the text.
	// Tokens is then its translation into plain Toy.
	Printed bool
}

// ScanFile scans src in the language lang, and keeps the comments apart from the code.
func ScanFile(src *source.Source, lang Lang) *File {
	all := Scan(src, lang)
	f := &File{Source: src, Lang: lang, Tokens: all[:0]}
	end := source.Span{Source: src}
	for _, token := range all {
		if token.Kind == Comment {
			f.Comments = append(f.Comments, token)
			continue
		}
		f.Tokens = append(f.Tokens, token)
		end = source.After(token.Span)
	}
	f.Tokens = append(f.Tokens, NewToken(End, end, ""))
	return f
}

// Code returns the tokens without the End token.
func (f *File) Code() []Token { return f.Tokens[:len(f.Tokens)-1] }

// IndexAt returns the index of the first token that starts at the offset or after it.
// If there is none, it returns the index of the End token.
func (f *File) IndexAt(offset int) int {
	i, _ := slices.BinarySearchFunc(f.Code(), offset, func(t Token, offset int) int { return t.Span.Start - offset })
	return i
}
