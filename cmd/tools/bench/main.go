// Bench times the same programs in toy, Lua 5.4 and Python 3, as whole
// processes and by turns, checks that their results agree, and prints the
// ratios. Then it times toy explore against Spin. Run it from the project's
// root; arguments pick benchmarks by name, and "explore" the searches.
package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A benchmark is a program for toy, beside which lie NAME.lua and NAME.py.
type benchmark struct {
	name, file, work string
	runs             int
	isLoop           bool
}

func benchmarks() []benchmark {
	return []benchmark{
		{"collatz", "collatz.toy", "Integer loop, untyped Toy", 7, true},
		{"primes", "primes.toy", "Integer loop, typed Toy", 7, true},
		{"gcd", "gcd.limp", "Integer loop, Limp", 7, true},
		{"sums", "sums.while", "Integer loop, While", 7, true},
		{"recursion", "recursion.toy", "Recursion, two new cells a call", 7, false},
		{"calls", "calls.toy", "Recursion, one shared cell", 7, false},
		{"deep", "deep.toy", "Recursion 10,000 deep", 7, false},
		{"procedure", "procedure.toy", "A loop that calls a gcd procedure", 7, false},
		{"cell", "cell.toy", "A loop that adds to a heap cell", 7, false},
		{"heap", "heap.toy", "10 million short-lived cells", 5, false},
		{"threads", "threads.toy", "Two threads that share nothing", 7, false},
		{"shared", "shared.toy", "Two threads that write to the heap", 7, false},
		{"print", "print.toy", "Printing a million lines", 7, false},
		{"read", "read.toy", "Reading 2 million lines", 7, false},
		{"parse", "parse.toy", "A program of 20,000 lines", 7, false},
		{"start", "start.toy", "A program of two lines", 101, false},
	}
}

func main() {
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "toy-bench")
	if err == nil {
		if err = prepare(dir); err == nil {
			err = compare(dir, os.Args[1:])
		}
		if err == nil && (len(os.Args) == 1 || slices.Contains(os.Args, "explore")) {
			err = compareSearches(dir)
		}
		_ = os.RemoveAll(dir)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func compare(dir string, only []string) error {
	toy := filepath.Join(dir, "toy")
	fmt.Println("| Work | toy | ÷ Lua | ÷ Python |\n|---|--:|--:|--:|")
	product, loops := 1.0, 0.0
	for _, b := range benchmarks() {
		if len(only) > 0 && !slices.Contains(only, b.name) {
			continue
		}
		times, err := race(dir, b.runs, true, []string{toy, "run", b.file}, []string{"lua5.4", b.name + ".lua"}, []string{"python3", b.name + ".py"})
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f ms | %.2f | %.2f |\n", b.work, times[0], times[0]/times[1], times[0]/times[2])
		if b.isLoop {
			product, loops = product*times[0]/times[1], loops+1
		}
	}
	if loops > 0 {
		fmt.Printf("\nInteger loops, geometric mean: %.2f of Lua's time.\n", math.Pow(product, 1/loops))
	}
	if len(only) > 0 && !slices.Contains(only, "start") {
		return nil
	}
	times, err := race(dir, 201, false, []string{toy, "run", "start.toy"}, []string{filepath.Join(dir, "empty")})
	if err != nil {
		return err
	}
	fmt.Printf("Start-up: %.2f times an empty Go program.\n", times[0]/times[1])
	if times, err = race(dir, 7, false, []string{toy, "test", "suite"}); err == nil {
		fmt.Printf("A suite of 1,000 cases: %.0f ms.\n", times[0])
	}
	return err
}

// race runs the commands by turns, and returns the median milliseconds of each.
// If they are to agree, the first's output must begin with each other's: Limp
// goes on to list its other variables.
func race(dir string, runs int, agree bool, commands ...[]string) ([]float64, error) {
	samples := make([][]float64, len(commands))
	for range runs {
		var first []byte
		for i, words := range commands {
			cmd := exec.Command(words[0], words[1:]...)
			cmd.Dir, cmd.Stderr = dir, os.Stderr
			start := time.Now()
			out, err := cmd.Output()
			samples[i] = append(samples[i], time.Since(start).Seconds()*1000)
			if i == 0 {
				first = out
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", words, err)
			}
			if agree && (len(out) == 0 || !bytes.HasPrefix(first, out)) {
				return nil, fmt.Errorf("%s and %s disagree", commands[0], words)
			}
		}
	}
	medians := make([]float64, len(commands))
	for i, times := range samples {
		slices.Sort(times)
		medians[i] = times[len(times)/2]
	}
	return medians, nil
}
