package printed

import (
	"slices"
	"strings"
	"sync"
)

// This file finds the meaning of a name from its words. heapRead, ReadHeapExp and read_from_heap all
// mean "heap read": the order of the words does not matter, and words such as "exp" and "from" add nothing.

// vocabulary maps each word to its meaning. The meaning "" is for a word that adds nothing.
var vocabulary = sync.OnceValue(func() map[string]string {
	words := map[string]string{}
	for meaning, spellings := range map[string]string{
		"": "statement stmt stm stat expression expr exp type toy my from to in on into the of at cyclic counting " +
			"count than op operation r h f variable var value val constant const literal instruction eval " +
			"arithmetic arith relational rel logic logical binary",

		"read":  "read reading reader rh hr get deref dereference load",
		"write": "write writing writer wh hw set update store",
		"new":   "new alloc allocate allocation allocating allocator create creation make malloc nh",
		"heap":  "heap memory", "file": "file", "open": "open opening opened", "close": "close closing closed",

		"print": "print println printing", "nop": "nop nope skip no nothing empty", "sleep": "sleep", "wait": "wait",
		"lock": "lock", "unlock": "unlock", "latch": "latch", "barrier": "barrier", "semaphore": "semaphore sem",
		"acquire": "acquire aquire", "release": "release", "await": "await", "down": "down countdown",
		"fork": "fork thread spawn", "if": "if", "while": "while", "repeat": "repeat until",
		"conditional": "conditional cond", "compound": "compound comp composed composite composition sequence sequential seq",
		"declare": "declare declaration decl dec", "assign": "assign assignment",
		"int": "int integer", "bool": "bool boolean", "string": "string str", "ref": "ref reference",

		"+": "add plus addition sum", "-": "subtract substract minus sub subtraction", "/": "divide div division",
		"*": "multiply times mult multiplication star", "mul": "mul", "not": "not", "or": "or", "and": "and",
		"<": "less lt smaller lower", ">": "greater gt bigger", "=": "equal equals eq",
		"<=": "le lte leq", ">=": "ge gte geq", "!=": "ne neq different",
	} {
		for word := range strings.FieldsSeq(spellings) {
			words[undouble(word)] = meaning
		}
	}
	return words
})

// builtins maps the meaning of a name to the built-in statement that it stands for.
var builtins = sync.OnceValue(func() map[string]string {
	names := map[string]string{}
	for name, meanings := range map[string]string{
		"Print": "print", "sleep": "sleep", "wait": "wait", "readFile": "read, file read",
		"openRFile":  "open, file open, file open read, open read",
		"closeRFile": "close, close file, close file read, close read",
		"new":        "new, heap new, new ref", "wH": "write, heap write, assign heap, ref write",
		"newLock": "lock new", "lock": "lock, acquire lock", "unlock": "unlock, lock unlock, lock release",
		"newLatch": "latch new, down latch new", "countDown": "down, down latch", "newBarrier": "barrier new",
		"await":        "await, await latch, await barrier, await down latch, latch wait, barrier wait",
		"newSemaphore": "new semaphore",
		"acquire":      "acquire, acquire semaphore", "release": "release, release semaphore",
	} {
		for meaning := range strings.SplitSeq(meanings, ", ") {
			names[meaning] = name
		}
	}
	return names
})

// undouble writes each double letter once. That forgives the most common misspelling: "aloc" is "alloc".
func undouble(word string) string { return string(slices.Compact([]byte(word))) }

// unknown is the meaning of a name that is not made of known words.
const unknown = "?"

// meaning returns the meanings of the words in a name, each once and in the order of the alphabet.
func (t Token) meaning() string {
	const longest = 48
	if t.Kind != Word || len(t.Text) > longest {
		return unknown
	}
	name := strings.ToLower(strings.ReplaceAll(t.Text, "_", ""))
	rests := map[int]string{len(name): ""} // the meaning of name[i:], if it has one
	for start := len(name) - 1; start >= 0; start-- {
		for stop := start + 1; stop <= len(name); stop++ { // the longest word comes last, so it wins
			if rest, readable := rests[stop]; readable {
				if meaning, known := vocabulary()[undouble(name[start:stop])]; known {
					rests[start] = combine(meaning, rest)
				}
			}
		}
	}
	if meaning, known := rests[0]; known && name != "" {
		return meaning
	}
	return unknown
}

func combine(a, b string) string {
	meanings := strings.Fields(a + " " + b)
	slices.Sort(meanings)
	return strings.Join(slices.Compact(meanings), " ")
}

// phrase reads a name whose words may have spaces between them, and returns its meaning.
// It reads nothing, and returns unknown, if the next token is not made of known words.
func (r *reader) phrase() string {
	meaning := r.peek().meaning()
	if meaning == unknown {
		return unknown
	}
	const mostWords = 8 // Without a bound, we would read all of "not not not ..." again at each of its words.
	r.next()
	for words := 1; words < mostWords && r.atKnownWord(); words++ {
		meaning = combine(meaning, r.next().meaning())
	}
	return meaning
}

// atKnownWord reports whether the line goes on with a word of the vocabulary that is not a variable.
func (r *reader) atKnownWord() bool {
	t := r.peek()
	isKnown := len(t.Text) > 1 && t.meaning() != unknown && !t.is("if", "while", "until")
	return isKnown && !r.onNewLine() && !r.isVariable(t)
}

// operatorNamed returns the operator that a word stands for, or "".
func operatorNamed(t Token) string {
	switch meaning := strings.TrimSuffix(t.meaning(), " or"); meaning {
	case "+", "-", "*", "/", "<", ">", "<=", ">=", "!=", "and", "or":
		return meaning
	default:
		return map[string]string{"mul": "*", "=": "==", "< =": "<=", "= >": ">=", "= not": "!="}[meaning]
	}
}
