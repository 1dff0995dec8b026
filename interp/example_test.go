package interp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"testing/fstest"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp"
)

func ExampleRun() {
	err := interp.Run(context.Background(), "v = 2; Print(v * 21)", interp.Config{Output: os.Stdout})
	fmt.Println(err)
	// Output:
	// 42
	// <nil>
}

func ExampleCompile() {
	src := grammar.NewSource("double.toy", []byte(`openRFile(f, "n.in"); readFile(f, n); Print(n * factor)`))
	program, err := interp.Compile(src, interp.Options{Set: []string{"factor=2"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, data := range []string{"4", "50"} {
		files := fstest.MapFS{"n.in": {Data: []byte(data)}}
		if err := program.Run(context.Background(), interp.Config{Output: os.Stdout, Open: files.Open}); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// 8
	// 100
}

func ExampleRefusal() {
	_, err := interp.Compile(grammar.NewSource("a.toy", []byte("int total\nPrint(totl)")), interp.Options{})
	if refusal, ok := errors.AsType[*interp.Refusal](err); ok {
		fmt.Println(refusal)
		fmt.Println(refusal.Diagnostics[0].Hint)
	}
	// Output:
	// a.toy:2:7: error[undefined-variable]: variable totl is not defined
	// did you mean total?
}

func ExampleLimits() {
	err := interp.Run(context.Background(), "while (1) {nop}", interp.Config{Limits: interp.Limits{Steps: 1000}})
	if d, ok := errors.AsType[*grammar.Diagnostic](err); ok {
		fmt.Println(d.Code, d.Message)
	}
	// Output: limit the program has reached the step limit of 1,000
}

func ExampleMachine_Step() {
	program, _ := interp.Compile(grammar.NewSource("a.toy", []byte("v = 2; Print(v)")), interp.Options{})
	m := program.Start(interp.Config{})
	for !m.Done() {
		step, _ := m.Step(context.Background())
		thread := m.State(interp.Detail{}).Threads.Items[0]
		fmt.Printf("%s %q %d %q\n", step.Rule, thread.Stack.Items, len(thread.Vars.Items), step.Printed)
	}
	// Output:
	// CompStmt ["v=2" "Print(v)"] 0 []
	// AssignStmt ["Print(v)"] 1 []
	// PrintStmt [] 1 ["2"]
}

func ExampleProgram_Explore() {
	program, _ := interp.Compile(grammar.NewSource("race.toy", []byte("fork(Print(1)); Print(2)")), interp.Options{})
	for _, outcome := range program.Explore(context.Background(), interp.Config{}, interp.ExploreOptions{}).Outcomes {
		fmt.Println(outcome.Out, outcome.Schedule)
	}
	// Output:
	// [1 2] rounds:3=2,end=4
	// [2 1] rounds:end=4
}
