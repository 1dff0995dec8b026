package checks

import (
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

var (
	word   = lazy.Regexp(`-?\w+`)
	number = lazy.Regexp(`^\d+$`)
)

// Accepts reports whether out is the expected Out.
func (c *Check) Accepts(out []string) bool {
	expected := c.Expected
	if slices.Contains(c.Tree.Roles(), tree.CountDown) {
		// countDown may print the id of its thread, and each student numbers the threads in another way.
		expected = slices.DeleteFunc(slices.Clone(expected), number().MatchString)
		out = slices.DeleteFunc(slices.Clone(out), func(got string) bool {
			return !slices.ContainsFunc(expected, func(want string) bool { return Shows(want, got) })
		})
	}
	return slices.EqualFunc(expected, out, Shows)
}

// AcceptsInAnyOrder reports whether out has just the values of the expected Out, in any order.
func (c *Check) AcceptsInAnyOrder(out []string) bool {
	return len(out) == len(c.Expected) && c.AcceptsPartly(out)
}

// AcceptsPartly reports whether out has some of the values of the expected Out, in any order, and nothing else.
func (c *Check) AcceptsPartly(out []string) bool {
	left := slices.Clone(c.Expected)
	for _, text := range out {
		i := slices.IndexFunc(left, func(value string) bool { return Shows(value, text) })
		if i < 0 {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return true
}

// Shows reports whether an item of a student's Out stands for a value. Some students keep texts in Out, not values.
// So the value may have other words around it, as in "int 5", and letter case does not matter.
func Shows(value, text string) bool {
	return strings.Trim(text, `"' `) == value || slices.Contains(word().FindAllString(strings.ToLower(text), -1), value)
}
