package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"
)

// medianTimes runs the commands one after the other, several times. It returns the median milliseconds of each.
// If mustAgree is true, the output of the first command must begin with the output of each other one.
// It may be longer, because Limp lists all its variables.
func medianTimes(dir string, runs int, mustAgree bool, commands ...[]string) ([]float64, error) {
	samples := make([][]float64, len(commands))
	for range runs {
		var first []byte
		for i, words := range commands {
			out, milliseconds, err := timeCommand(dir, words)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", words, err)
			}
			if i == 0 {
				first = out
			}
			if mustAgree && (len(out) == 0 || !bytes.HasPrefix(first, out)) {
				return nil, fmt.Errorf("%s and %s give different results", commands[0], words)
			}
			samples[i] = append(samples[i], milliseconds)
		}
	}
	medians := make([]float64, len(commands))
	for i, times := range samples {
		slices.Sort(times)
		medians[i] = times[len(times)/2]
	}
	return medians, nil
}

func timeCommand(dir string, words []string) (out []byte, milliseconds float64, err error) {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	cmd.Stderr = os.Stderr
	start := time.Now()
	out, err = cmd.Output()
	return out, time.Since(start).Seconds() * 1000, err
}
