package binding

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A role that has no form is missing from the project, unless a class is left over that may be meant for it. This file
// explains the classes that are left over.

// An Unused is a class of statements, expressions, values or types that plays no role.
type Unused struct {
	Class       string
	Roles       []tree.Role // the roles without a form that it may be meant for
	Reason      string      // a sentence for the student
	DroppedPath string      // its file, if that does not compile
	MayCompile  bool        // that file may need only a library or another JDK
	Flag        string      // the flag that would give it its most likely role, as in "--class while=Loop", or ""
	Guess       string      // what goes wrong with that flag, on several lines, or ""

	needs tree.Role // set if the class is unused only because this other role has no form
}

// Suspect returns the unused class that may be meant for a role, or nil.
func (b *Binding) Suspect(role tree.Role) *Unused {
	for i, unused := range b.Unused {
		if slices.Contains(unused.Roles, role) {
			return &b.Unused[i]
		}
	}
	return nil
}

// findUnused sets Unused in the binding.
func (d *discovery) findUnused(ctx context.Context) {
	var all []Unused
	for _, base := range []shape{"V", "T"} {
		all = append(all, d.unusedOf(base)...)
	}
	// Other values and types, such as the reference, are made by the student's own code.
	all = slices.DeleteFunc(all, func(unused Unused) bool { return len(unused.Roles) == 0 && unused.DroppedPath == "" })
	d.Binding.Unused = slices.Concat(all, d.unusedOf("S"), d.unusedOf("E"))
	for i, unused := range d.Binding.Unused {
		if unused.Flag != "" && d.missing[unused.Roles[0]] && checks.RuleOf(unused.Roles[0]).Lab != checks.ExamLab {
			d.Binding.Unused[i].Guess = d.guess(ctx, unused.Class, unused.Roles[0])
		}
		cause := d.Binding.rootCause(unused)
		d.Binding.Unused[i].Reason, d.Binding.Unused[i].Flag = cause.Reason, cause.Flag
	}
}

// rootCause returns the unused class for which another one waits, or else that one itself.
func (b *Binding) rootCause(unused Unused) Unused {
	for range b.Unused { // two classes may wait for each other
		if cause := b.Suspect(unused.needs); cause != nil {
			unused = *cause
		}
	}
	return unused
}

func (d *discovery) unusedOf(base shape) []Unused {
	var all []Unused
	baseType := d.Core.typeOf(base)
	for _, class := range d.Catalog.Classes {
		if !class.IsAbstract && d.Catalog.IsA(class.Name, baseType) && !d.Binding.IsBound(class.Name) {
			all = append(all, d.explainUnused(class, base))
		}
	}
	for _, dropped := range d.Catalog.Dropped {
		all = append(all, d.explainDropped(dropped, base)...)
	}
	return all
}

// explainDropped returns the classes with a base type that a dropped file declares.
func (d *discovery) explainDropped(dropped project.Dropped, base shape) []Unused {
	const subclassOf = `(\w+)\s*(?:\([^)]*\))?\s+(?:implements|extends)\s+`
	baseName := jvm.SimpleName(d.Core.typeOf(base))
	header := regexp.MustCompile(subclassOf + regexp.QuoteMeta(baseName) + `\b`)
	var all []Unused
	for _, match := range header.FindAllStringSubmatch(d.Catalog.Project.CodeAt(dropped.Path), -1) {
		isCompiled := func(class jvm.Class) bool { return jvm.SimpleName(class.Name) == match[1] }
		if baseName != "" && !slices.ContainsFunc(d.Catalog.Classes, isCompiled) {
			first := d.Catalog.FirstError(dropped)
			unused := newUnused(match[1], d.unboundRolesNamed(match[1], base),
				"%s does not compile: %s", match[1], first.Summary())
			unused.DroppedPath, unused.MayCompile = dropped.Path, first.Cause != project.Mistake
			all = append(all, unused)
		}
	}
	return all
}

// unboundRolesNamed returns the roles without a form for which a class has a usual name.
func (d *discovery) unboundRolesNamed(class string, base shape) []tree.Role {
	return slices.DeleteFunc(rolesNamed(class, base), d.Binding.Has)
}

func rolesNamed(class string, base shape) []tree.Role {
	name := strings.ToLower(jvm.SimpleName(class))
	var roles []tree.Role
	for _, s := range roleSpecs {
		if s.base == base && s.isNamed(name) {
			roles = append(roles, s.role)
		}
	}
	for _, o := range operatorSpecs {
		if base == "E" && (o.family().MatchString(name) || roleOfClassName(name) == o.role) {
			roles = append(roles, o.role)
		}
	}
	return slices.Compact(roles)
}

func newUnused(class string, roles []tree.Role, format string, args ...any) Unused {
	return Unused{Class: class, Roles: roles, Reason: fmt.Sprintf(format, args...)}
}

func (d *discovery) explainUnused(class jvm.Class, base shape) Unused {
	name := jvm.SimpleName(class.Name)
	named := d.unboundRolesNamed(name, base)
	switch fitting := d.fitting(class.Name, named); {
	case len(fitting) > 0:
		return d.explainFitting(class.Name, fitting)
	case len(named) > 0 && !canHoldParts(class) && base != "T":
		return newUnused(class.Name, nil, "%s cannot be used, because it has no constructor with parameters.", name)
	case len(named) > 0:
		const reason = "%s may be meant for %s, but toy cannot use %s."
		return newUnused(class.Name, named, reason, name, named[0].Words(), constructorOf(class))
	}
	if possible := d.fitting(class.Name, d.missingFromLabs(name)); len(possible) > 0 {
		return d.explainPossible(class.Name, possible)
	}
	if taken := d.fitting(class.Name, rolesNamed(name, base)); len(taken) > 0 {
		const reason = "toy has taken %s for %s. If you use %s instead, add --class %[2]s=%[3]s."
		return newUnused(class.Name, nil, reason, jvm.SimpleName(d.Binding.ClassOf(taken[0])), taken[0], name)
	}
	return newUnused(class.Name, nil, "toy does not know these classes, so it has not tested them.")
}

// explainFitting explains a class that has the name and the constructor for some roles, and has got none of them.
func (d *discovery) explainFitting(class string, roles []tree.Role) Unused {
	for _, role := range roles {
		if flag := d.unconfirmed[checks.RuleOf(role)]; flag != "" {
			const reason = "Your %s does not work like the usual one. It may have a bug, or your exam may define it " +
				"in another way. To see the difference, add --class %s."
			return newUnused(class, roles, reason, checks.RuleOf(role).Name, flag)
		}
	}
	return d.explainPossible(class, roles)
}

// explainPossible explains a class whose constructor fits some roles. Either it has failed the first check of one of
// them, or those checks need another role, so that it could not be tried.
func (d *discovery) explainPossible(class string, roles []tree.Role) Unused {
	sortByScore(roles, func(role tree.Role) int { return points(d.lackedFor(role) == "", 1) })
	if lacked := d.lackedFor(roles[0]); lacked != "" {
		const reason = "The checks of these classes need a class for %s. If you have one, add --class %s=YourClass."
		unused := newUnused(class, roles, reason, lacked.Words(), lacked)
		unused.needs = lacked
		return unused
	}
	const reason = "toy cannot tell what %s is for, because no check has passed with it. If it is meant for %s, add %s."
	name := jvm.SimpleName(class)
	flag := fmt.Sprintf("--class %s=%s", roles[0], name)
	unused := newUnused(class, roles, reason, name, roles[0].Words(), flag)
	unused.Flag = flag
	return unused
}

// missingFromLabs returns the roles of the labs that have no class, and that a class's name does not rule out.
func (d *discovery) missingFromLabs(class string) []tree.Role {
	return slices.DeleteFunc(Roles(), func(role tree.Role) bool {
		isRuledOut := roleSpec{role: role}.isForeign(strings.ToLower(class))
		lab := checks.RuleOf(role).Lab
		return d.Binding.Has(role) || !d.Lab.Includes(lab) || lab == checks.ExamLab || isRuledOut
	})
}

// lackedFor returns another role without a form that has kept a role from being tried in its first check, or "".
func (d *discovery) lackedFor(role tree.Role) tree.Role {
	check := firstCheckOf(role)
	if check == nil {
		return ""
	}
	for _, other := range slices.DeleteFunc(check.Tree.Roles(), d.Binding.Has) {
		isEarlier := firstCheckOf(other) != check
		if other != role && (isEarlier || len(d.candidatesFor([]tree.Role{other})[other]) == 0) {
			return other
		}
	}
	return ""
}

// fitting returns those of the roles that a class would get if the user named it for them.
func (d *discovery) fitting(class string, roles []tree.Role) []tree.Role {
	return slices.DeleteFunc(slices.Clone(roles), func(role tree.Role) bool {
		chosen := map[tree.Role]string{role: strings.ReplaceAll(class, "$", ".")}
		return len(finder{d.Catalog, d.Core, chosen}.candidates(role)) == 0
	})
}

// canHoldParts reports whether the parts of a statement or an expression can get into an object of a class.
func canHoldParts(class jvm.Class) bool {
	return slices.ContainsFunc(class.Members, func(m jvm.Member) bool {
		isWayIn := m.Kind == jvm.New || m.Kind == jvm.Static || strings.HasPrefix(m.Name, "set")
		return isWayIn && len(m.Params) > 0 || m.Kind == jvm.Property && m.IsPublic
	})
}

func constructorOf(class jvm.Class) string {
	for _, member := range class.Members {
		if member.Kind == jvm.New && len(member.Params) > 0 {
			var types []string
			for _, param := range member.Params {
				types = append(types, jvm.SimpleName(param.Type.Name))
			}
			return "its constructor, which takes " + strings.Join(types, ", ")
		}
	}
	return "it, because it has no constructor with parameters"
}
