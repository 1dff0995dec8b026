package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// A model is the same threads in Toy and in Promela.
type model struct{ work, toy, promela string }

// adders has threads that each add to a cell several times, without a lock.
func adders(threads, times int) model {
	const toy = `Ref int c; new(c, 0); int t
for (n = 0; n < %d; n = n + 1) {fork {for (i = 0; i < %d; i = i + 1) {t = rH(c); wH(c, t + 1)}}}
`
	const promela = `byte c;
active [%d] proctype adder() { byte i, t; do :: i < %d -> t = c; c = t + 1; i++ :: else -> break od }
`
	return model{
		work:    fmt.Sprintf("%d threads adding %d times", threads, times),
		toy:     fmt.Sprintf(toy, threads, times),
		promela: fmt.Sprintf(promela, threads, times),
	}
}

// philosophers has n philosophers who each eat once.
// If the last one takes the forks in the other order, there is no deadlock.
func philosophers(n int, deadlock bool) model {
	m := model{work: fmt.Sprint(n, " philosophers")}
	m.toy = `procedure eat(a, b, meals) {lock(a); lock(b); wH(meals, rH(meals) + 1); unlock(b); unlock(a)}
new(meals, 0)
`
	m.promela = fmt.Sprintf(`bit fork[%d]; byte meals;
proctype eat(byte a, b) {
  atomic { !fork[a] -> fork[a] = 1 }; atomic { !fork[b] -> fork[b] = 1 }; meals++; fork[b] = 0; fork[a] = 0
}
init { atomic {`, n)
	for i := range n {
		m.toy += fmt.Sprintf("newLock(f%d)\n", i)
	}
	for i := range n {
		a, b := i, (i+1)%n
		if !deadlock && b == 0 {
			a, b = b, a
			m.work += ", no deadlock"
		}
		m.toy += fmt.Sprintf("fork {call eat(f%d, f%d, meals)}\n", a, b)
		m.promela += fmt.Sprintf(" run eat(%d, %d);", a, b)
	}
	m.promela += " } }\n"
	return m
}

func compareSearches(dir string) error {
	toy := filepath.Join(dir, "toy")
	fmt.Println("\n| Model | toy: states, time, memory | Spin: states, time, memory | ÷ Spin |\n|---|--:|--:|--:|")
	for _, m := range []model{adders(4, 2), adders(4, 3), adders(5, 2), philosophers(9, true), philosophers(9, false)} {
		if err := m.build(dir); err != nil {
			return err
		}
		ours, err := search(dir, `([\d,]+) states?\. The search is complete`, toy, "explore", "--free", "model.toy")
		if err != nil {
			return err
		}
		theirs, err := search(dir, `(\S+) states, stored`, "./pan", "-c0")
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %v | %v | %.2f |\n", m.work, ours, theirs, ours.seconds/theirs.seconds)
	}
	const cells = "for (i = 0; i < 1000000; i = i + 1) {new(p, i)}"
	explore := []string{toy, "explore", "--free", "-e", cells}
	times, err := medianTimes(dir, 7, false, explore, []string{toy, "run", "-e", cells})
	if err == nil {
		fmt.Printf("\nOne thread that makes a million cells: %.2f times toy run.\n", times[0]/times[1])
	}
	return err
}

// build writes the model, and compiles Spin's verifier for it, which is not timed.
func (m model) build(dir string) error {
	for name, text := range map[string]string{"model.toy": m.toy, "model.pml": m.promela} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	cmd := exec.Command("sh", "-c", "spin -a model.pml && cc -O2 -DSAFETY -DMEMLIM=16000 -o pan pan.c")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s%w", out, err)
	}
	return nil
}

type cost struct {
	states             string
	seconds, kilobytes float64
}

func (c cost) String() string {
	return fmt.Sprintf("%s, %.2f s, %.0f MB", c.states, c.seconds, c.kilobytes/1000)
}

// search runs a command under GNU time. The pattern finds the count of states in what it prints.
func search(dir, pattern string, words ...string) (c cost, err error) {
	cmd := exec.Command("time", append([]string{"-f", "cost: %e %M"}, words...)...)
	cmd.Dir = dir
	out, _ := cmd.CombinedOutput() // A deadlock gives an exit code, and that is no failure here.
	states := regexp.MustCompile(pattern).FindSubmatch(out)
	_, measured, _ := strings.Cut(string(out), "cost: ")
	if _, err := fmt.Sscan(measured, &c.seconds, &c.kilobytes); err != nil || states == nil {
		return c, fmt.Errorf("%s did not finish its search:\n%s", words, out)
	}
	c.states = string(states[1])
	return c, nil
}
