package main

import (
	"path/filepath"
	"strings"
)

// A benchmark is a program for toy. The same program in Lua is in NAME.lua, and perhaps in Python in NAME.py.
type benchmark struct {
	file, work string
	runs       int
}

func (b benchmark) name() string { return strings.TrimSuffix(b.file, filepath.Ext(b.file)) }

type group struct {
	name       string
	benchmarks []benchmark
}

func groups() []group {
	return []group{
		// Do not tune the fast path on these. Their figure is useful only as long as nobody has done that.
		{"unseen", []benchmark{
			{"bank.toy", "References to references", 7},
			{"change.toy", "Recursion with two branches", 7},
			{"palindromes.toy", "Digits and a bool variable", 7},
			{"sieve.toy", "Heap cells as an array", 7},
			{"walk.toy", "Calls with cells and conditions", 7},
		}},
		{"suited", []benchmark{
			{"ackermann.toy", "Ackermann's function", 7},
			{"calendar.toy", "Bool variables and conditions", 7},
			{"hanoi.toy", "Recursion with four cells", 7},
			{"rotate.toy", "Moving values between cells", 7},
			{"triples.toy", "Conditions with and, or", 7},
		}},
		{"loops", []benchmark{
			{"collatz.toy", "Integer loop, untyped Toy", 7},
			{"primes.toy", "Integer loop, typed Toy", 7},
			{"gcd.limp", "Integer loop, Limp", 7},
			{"sums.while", "Integer loop, While", 7},
		}},
		{"others", []benchmark{
			{"recursion.toy", "Recursion, two new cells a call", 7},
			{"calls.toy", "Recursion, one shared cell", 7},
			{"deep.toy", "Recursion 10,000 deep", 7},
			{"procedure.toy", "A loop that calls a gcd procedure", 7},
			{"cell.toy", "A loop that adds to a heap cell", 7},
			{"heap.toy", "10 million short-lived cells", 5},
			{"threads.toy", "Two threads that share nothing", 7},
			{"shared.toy", "Two threads that write to the heap", 7},
			{"print.toy", "Printing a million lines", 7},
			{"read.toy", "Reading 2 million lines", 7},
			{"parse.toy", "A program of 20,000 lines", 7},
			{"start.toy", "A program of two lines", 101},
		}},
	}
}
