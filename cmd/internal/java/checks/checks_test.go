package checks

import (
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestEveryCheckIsWellFormed(t *testing.T) {
	var earlier []string
	for _, check := range UpTo("") {
		assert.NotSliceContains(t, earlier, check.Name)
		for _, needed := range check.Needs {
			assert.SliceContains(t, earlier, needed, check.Name)
		}
		assert.True(t, check.Through != "" || slices.Contains(check.Tree.Roles(), check.Role), check.Name)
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
	assert.Equal(t, []string{"8", "0"}, Named("end-of-file").Expected)
	assert.True(t, Named("divide-by-zero").IsWrong)
}

func TestEachRuleIsCheckedInTheLabThatAddsIt(t *testing.T) {
	for _, spec := range ruleSpecs() {
		for _, rule := range []Rule{spec.Rule, TypeRuleOf(spec.roles[0])} {
			isForRule := func(c *Check) bool { return c.Rule == rule }
			assert.True(t, slices.ContainsFunc(UpTo(rule.Lab), isForRule), "%v", rule)
		}
	}
	for _, check := range UpTo("") {
		for _, role := range check.Tree.Roles() {
			assert.True(t, check.Rule.Lab.Includes(RuleOf(role).Lab), "%s uses %s", check.Name, role)
		}
	}
	assert.Equal(t, Rule{A3, "comparisons"}, Named("if-comparison").Rule)
	assert.Equal(t, Rule{A5, "collector-of-threads"}, Named("cells-of-other-thread").Rule)
	assert.Equal(t, Rule{A6, "types-of-control"}, Named("scope-of-if").Rule)
}

func TestALabIsReadInAnyLetterCase(t *testing.T) {
	var lab Lab
	assert.NoError(t, lab.UnmarshalText([]byte("a4")))
	assert.Equal(t, A4, lab)
	assert.Error(t, lab.UnmarshalText([]byte("A7")))
}

func TestAFilterPicksByNameOrTopic(t *testing.T) {
	check := Named("two-cells")
	for filter, want := range map[string]bool{"": true, "cells": true, "^heap$": true, "heap/two*": true, "files": false} {
		assert.Equal(t, want, check.Matches(filter), filter)
	}
}

func TestAccepts(t *testing.T) {
	check := &Check{Expected: []string{"5", "true"}}
	assert.True(t, check.Accepts([]string{"5", "true"}))
	assert.True(t, check.Accepts([]string{"int 5", "True"}))
	assert.False(t, check.Accepts([]string{"-5", "true"}))
	assert.False(t, check.Accepts([]string{"55", "true"}))
	assert.False(t, check.Accepts([]string{"5"}))
	assert.True(t, check.AcceptsInAnyOrder([]string{"true", "5"}))
	assert.False(t, check.AcceptsInAnyOrder([]string{"true"}))
	assert.True(t, check.AcceptsPartly([]string{"true"}))
	assert.False(t, check.AcceptsPartly([]string{"5", "5"}))
}
