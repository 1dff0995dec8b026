// Bench measures the speed of toy. Run it from the project's root.
//
// It runs the same programs in toy, Lua 5.4 and Python 3, checks that their results agree, and prints the ratios
// of their times. Then it compares toy explore with Spin.
//
// Without arguments it runs everything. An argument is the name of a program or of a group, or "explore".
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(names []string) error {
	dir, err := os.MkdirTemp("", "toy-bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := prepare(dir); err != nil {
		return err
	}
	isChosen := func(name string) bool { return len(names) == 0 || slices.Contains(names, name) }
	for _, g := range groups() {
		if !isChosen(g.name) {
			g.benchmarks = slices.DeleteFunc(g.benchmarks, func(b benchmark) bool { return !isChosen(b.name()) })
		}
		if err := compare(dir, g); err != nil {
			return err
		}
	}
	if isChosen("start") {
		if err := measureStartUp(dir); err != nil {
			return err
		}
	}
	if isChosen("explore") {
		return compareSearches(dir)
	}
	return nil
}

// compare prints a table for a group. The column for Python is empty for a program that has no such version.
func compare(dir string, g group) error {
	if len(g.benchmarks) == 0 {
		return nil
	}
	fmt.Printf("\nGroup %s\n\n| Work | toy | ÷ Lua | ÷ Python |\n|---|--:|--:|--:|\n", g.name)
	product := 1.0
	for _, b := range g.benchmarks {
		commands := [][]string{{filepath.Join(dir, "toy"), "run", b.file}, {"lua5.4", b.name() + ".lua"}}
		if _, err := os.Stat(filepath.Join(dir, b.name()+".py")); err == nil {
			commands = append(commands, []string{"python3", b.name() + ".py"})
		}
		times, err := medianTimes(dir, b.runs, true, commands...)
		if err != nil {
			return err
		}
		python := ""
		if len(times) > 2 {
			python = fmt.Sprintf("%.2f", times[0]/times[2])
		}
		fmt.Printf("| %s | %.0f ms | %.2f | %s |\n", b.work, times[0], times[0]/times[1], python)
		product *= times[0] / times[1]
	}
	fmt.Printf("\nGeometric mean: %.2f of Lua's time.\n", math.Pow(product, 1/float64(len(g.benchmarks))))
	return nil
}

func measureStartUp(dir string) error {
	toy := filepath.Join(dir, "toy")
	times, err := medianTimes(dir, 201, false, []string{toy, "run", "start.toy"}, []string{filepath.Join(dir, "empty")})
	if err != nil {
		return err
	}
	fmt.Printf("Start-up: %.2f times an empty Go program.\n", times[0]/times[1])
	times, err = medianTimes(dir, 7, false, []string{toy, "test", "suite"})
	if err != nil {
		return err
	}
	fmt.Printf("A suite of 1,000 cases: %.0f ms.\n", times[0])
	return nil
}
