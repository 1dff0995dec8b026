package printed

import (
	"slices"
	"strings"
	"sync"
)

// Names are known by the words that they are made of: heapRead, ReadHeapExp and
// read_from_heap are all {heap, read}.

// vocabulary maps each word to what it means; "" for one that adds nothing.
var vocabulary = sync.OnceValue(func() map[string]string {
	words := map[string]string{}
	for meaning, spellings := range map[string]string{
		"": "statement stmt stm stat expression expr exp type toy my from to in on into the of at cyclic counting count thread than op operation " +
			"r h variable var value val constant const instruction",
		"read": "read reading reader rh hr get deref dereference load", "write": "write writing writer wh hw set update store",
		"new": "new alloc allocate allocation allocating allocator create creation make malloc nh", "heap": "heap memory", "file": "file",
		"open": "open opening", "close": "close closing", "print": "print println printing", "nop": "nop skip no nothing empty",
		"lock": "lock", "unlock": "unlock", "latch": "latch", "barrier": "barrier", "semaphore": "semaphore sem",
		"acquire": "acquire aquire", "release": "release", "await": "await", "down": "down countdown", "sleep": "sleep", "wait": "wait",
		"fork": "fork", "declare": "declare declaration decl", "assign": "assign assignment",
		"int": "int integer", "bool": "bool boolean", "string": "string str", "ref": "ref reference",
		"+": "add plus addition sum", "-": "subtract substract minus sub subtraction", "*": "multiply times mul mult multiplication star",
		"/": "divide div division", "<": "less lt smaller lower", ">": "greater gt bigger", "=": "equal equals eq",
		"<=": "le lte leq", ">=": "ge gte geq", "!=": "ne neq different", "not": "not", "or": "or", "and": "and",
	} {
		for word := range strings.FieldsSeq(spellings) {
			words[undoubled(word)] = meaning
		}
	}
	return words
})

// undoubled forgives the commonest misspelling: "aloc" is "alloc".
func undoubled(word string) string { return string(slices.Compact([]byte(word))) }

// A phrase is the meanings of the words of a name, each once and in order of the alphabet.
type phrase []string

// wordsOf reports false if name is not made of known words.
func wordsOf(name string) (phrase, bool) {
	if len(name) > 48 {
		return nil, false
	}
	name = strings.ToLower(strings.ReplaceAll(name, "_", ""))
	readings := map[int]phrase{len(name): {}} // of the rest of the name, from each offset
	for start := len(name) - 1; start >= 0; start-- {
		for stop := start + 1; stop <= len(name); stop++ { // the longest word wins
			meaning, known := vocabulary()[undoubled(name[start:stop])]
			if rest, readable := readings[stop]; known && readable {
				readings[start] = rest.with(meaning)
			}
		}
	}
	p, known := readings[0]
	return p, known && name != ""
}

func (p phrase) with(meanings ...string) phrase {
	p = slices.Concat(p, meanings)
	slices.Sort(p)
	return slices.DeleteFunc(slices.Compact(p), func(meaning string) bool { return meaning == "" })
}

func (p phrase) String() string { return strings.Join(p, " ") }

// meaning returns the phrase of a word as text, or "?" if it is not made of known words.
func (t Token) meaning() string {
	if p, known := wordsOf(t.Text); known && t.Kind == Word {
		return p.String()
	}
	return "?"
}

// builtin returns the statement that a phrase names, or "".
func (p phrase) builtin() string {
	for name, phrases := range map[string]string{
		"Print": "print", "openRFile": "open, file open, file open read, open read", "closeRFile": "close, close file, close file read, close read",
		"readFile": "read, file read", "new": "new, heap new, new ref", "wH": "write, heap write, assign heap, ref write",
		"sleep": "sleep", "wait": "wait", "newLock": "lock new", "lock": "lock, acquire lock", "unlock": "unlock, lock unlock, lock release",
		"newLatch": "latch new, down latch new", "countDown": "down, down latch", "newBarrier": "barrier new",
		"await":        "await, await latch, await barrier, await down latch, latch wait, barrier wait",
		"newSemaphore": "new semaphore", "acquire": "acquire, acquire semaphore", "release": "release, release semaphore",
	} {
		if slices.Contains(strings.Split(phrases, ", "), p.String()) {
			return name
		}
	}
	return ""
}

// operatorNamed returns the operator that a word stands for, or "".
func operatorNamed(t Token) string {
	switch meaning := strings.TrimSuffix(t.meaning(), " or"); meaning {
	case "+", "-", "*", "/", "<", ">", "<=", ">=", "!=", "and", "or":
		return meaning
	default:
		return map[string]string{"=": "==", "< =": "<=", "= >": ">=", "= not": "!="}[meaning]
	}
}
