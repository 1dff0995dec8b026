// Package binding finds out which of the student's classes plays which role, and how to run a program with them.
//
// Class names differ from student to student, but constructors hardly do. So the search has three steps.
//
//  1. The constructor of the if statement takes an expression and two statements. That gives the two interfaces, and
//     their methods give the types of the state and of the values (core.go).
//  2. A state is built from fresh objects (construct.go), and a program prints a number. The field of the state that
//     then holds the number is Out.
//  3. For each role, the classes whose constructors fit are candidates (candidates.go, operators.go). The simplest
//     check that uses the role is run with one candidate after another, until it passes (discover.go).
//
// If no candidate passes, the class is either missing or has a bug. A candidate whose name and constructor leave no
// doubt is then taken all the same, so that its bug is reported. Without one, the role stays unbound. The statements
// of the exams need more care (exam.go). At the end, the classes that are left over are explained (unused.go).
package binding

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
)

// A Catalog is the student's compiled classes, with their source code.
type Catalog struct {
	Project *project.Project
	Classes []jvm.Class
	Dropped []project.Dropped
}

// FirstError returns the error to fix first, so that a dropped file can compile. The error may be in another file,
// which the dropped file needs.
func (c *Catalog) FirstError(file project.Dropped) project.Dropped {
	return c.Project.NeededBy(c.Dropped, func(other project.Dropped) bool { return other.Path == file.Path })[0]
}

// class returns the class with a full name, or nil if it is not one of the student's.
func (c *Catalog) class(name string) *jvm.Class {
	for i := range c.Classes {
		if c.Classes[i].Name == name {
			return &c.Classes[i]
		}
	}
	return nil
}

// IsA reports whether a class is the base type or inherits from it.
func (c *Catalog) IsA(name, base string) bool {
	class := c.class(name)
	isBase := func(t jvm.Type) bool { return t.Name == base }
	return class != nil && (name == base || slices.ContainsFunc(class.Supertypes, isBase))
}

// isInterface reports whether a type is one of the student's interfaces or abstract classes.
func (c *Catalog) isInterface(name string) bool {
	return c.class(name) != nil && c.class(name).IsAbstract && !c.IsA(name, "java.lang.Enum")
}

// Methods returns the instance methods of a class.
func (c *Catalog) Methods(name string) []jvm.Member {
	class := c.class(name)
	if class == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(class.Members), func(m jvm.Member) bool { return m.Kind != jvm.Instance })
}

// A maker is a way to get an object: a constructor, a static method or a static field.
type maker struct {
	class  *jvm.Class
	member jvm.Member
}

// makers returns the ways to get an object of the base type from the classes of that type.
func (c *Catalog) makers(base string) []maker {
	var found []maker
	for i := range c.Classes {
		class := &c.Classes[i]
		if !c.IsA(class.Name, base) {
			continue
		}
		for _, member := range class.Members {
			if member.Kind != jvm.Instance && member.Kind != jvm.Property && c.IsA(member.Result.Name, base) {
				found = append(found, maker{class, member})
			}
		}
	}
	return found
}

// name returns the words that say what the maker makes, in lower case.
func (m maker) name() string {
	return strings.ReplaceAll(strings.ToLower(jvm.SimpleName(m.class.Name)+m.member.Name), "interface", "")
}

// uses returns how often the student's own code uses the maker. Old classes that nothing uses are common.
func (c *Catalog) uses(m maker) int {
	name := jvm.SimpleName(m.class.Name)
	if m.member.Kind != jvm.New {
		return c.Project.Count(name + "." + m.member.Name)
	}
	return c.Project.Constructions(name)
}

func (c *Catalog) isUsed(m maker) bool { return c.uses(m) > 0 }

// pointsForUse is what a maker gains each time that the number of its uses doubles.
const pointsForUse = 4

// preference is higher for a maker that the student would more likely use. It is below 50.
func (c *Catalog) preference(m maker) int {
	doublings := min(bits.Len(uint(c.uses(m))), 5)
	return points(!m.member.IsPrivate, 24) + pointsForUse*doublings + points(m.member.IsPublic, 2) +
		points(m.member.Kind == jvm.New, 1)
}

func points(condition bool, amount int) int {
	if condition {
		return amount
	}
	return 0
}

// sortByScore puts the items with the highest score first. Items with equal scores keep their order.
func sortByScore[T any](items []T, score func(T) int) {
	slices.SortStableFunc(items, func(a, b T) int { return score(b) - score(a) })
}
