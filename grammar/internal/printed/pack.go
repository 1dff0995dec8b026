package printed

// The reader builds the tokens of a statement from those of its parts. If it copied all of them at each level of
// nesting, a deep program would take quadratic time. So it puts a long part into one token, and unpacks it at the end.

// pack returns a short list that stands for the tokens. The result of [unpack] is the same for both.
func pack(tokens []Token) []Token {
	const longest = 32
	if len(tokens) <= longest {
		return tokens
	}
	return []Token{{Kind: packed, Line: tokens[len(tokens)-1].Line, inner: &tokens}}
}

// unpack appends the tokens to done, with the contents of each packed token in its place.
func unpack(done, tokens []Token) []Token {
	for _, t := range tokens {
		if t.Kind == packed {
			done = unpack(done, *t.inner)
		} else {
			done = append(done, t)
		}
	}
	return done
}
