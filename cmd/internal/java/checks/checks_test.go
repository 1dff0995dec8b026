package checks

import (
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestEveryCheckIsWellFormed(t *testing.T) {
	all, err := Load()
	assert.NoError(t, err)
	var earlier []string
	for _, check := range all {
		assert.NotSliceContains(t, earlier, check.Name)
		for _, needed := range check.Needs {
			assert.SliceContains(t, earlier, needed, check.Name)
		}
		assert.True(t, check.Topic == Collector || slices.Contains(check.Tree.Roles(), check.Rule), check.Name)
		assert.True(t, !check.IsWrong || check.Remark != "", "%s is wrong, and must say why", check.Name)
		assert.True(t, check.IsWrong || len(check.Expected) > 0, "%s prints nothing", check.Name)
		assert.Equal(t, strings.HasPrefix(check.Name, "type-") || strings.HasPrefix(check.Name, "scope-"),
			check.IsForTypeChecker(), check.Name)
		isNegative := func(value string) bool { return strings.HasPrefix(value, "-") }
		if check.Name != "print-negative" && slices.ContainsFunc(check.Expected, isNegative) {
			assert.SliceContains(t, check.Needs, "print-negative", check.Name)
		}
		earlier = append(earlier, check.Name)
	}
	assert.Equal(t, []string{"8", "0"}, Named(all, "end-of-file").Expected)
	assert.True(t, Named(all, "divide-by-zero").IsWrong)
}

func TestAccepts(t *testing.T) {
	check := &Check{Expected: []string{"5", "true"}}
	assert.True(t, check.Accepts([]string{"5", "true"}))
	assert.True(t, check.Accepts([]string{"int 5", "True"}))
	assert.False(t, check.Accepts([]string{"-5", "true"}))
	assert.False(t, check.Accepts([]string{"55", "true"}))
	assert.False(t, check.Accepts([]string{"5"}))
}
