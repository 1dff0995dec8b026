package binding

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/project"
	"github.com/toy/toy/cmd/internal/lazy"
)

// A Controller is a way to run a program together with the student's garbage collector. [jvm.Job] explains the fields.
type Controller struct {
	Call  jvm.Term
	Steps bool

	// IsComplete is set if the project calls the method, and the caller has no threads to give it or to take from it.
	IsComplete bool
}

// Name returns the class and the method, as in "Controller.allStep".
func (c Controller) Name() string { return jvm.SimpleName(c.Call.Owner) + "." + c.Call.Text }

// PromisesWholeRun reports whether the method's name says that it runs a program to its end.
func (c Controller) PromisesWholeRun() bool { return wholeRunName().MatchString(c.Call.Text) }

// IsCollectorName reports whether the name of a class or a method is usual for a garbage collector.
func IsCollectorName(name string) bool { return collectorName().MatchString(name) }

var (
	controllerName = lazy.Regexp(`(?i)contr|ctrl|service|interpreter|executor|runner|engine`)
	runningName    = lazy.Regexp(`(?i)step|^exec|^run|all`)
	otherName      = lazy.Regexp(`(?i)^(get|set|is|has|log|display|print|show|remove|clear|add)|type|executor`)
	wholeRunName   = lazy.Regexp(`(?i)all\w*step|(run|execute|do)_?all|complet|full|^(run|execute(programs?)?)$`)
	collectorName  = lazy.Regexp(`(?i:garb[ae]ge|collect(or)?$|^collect|^gc|cleanheap|sweep)|[a-z]G[Cc]\b`)
)

// Controllers returns the ways in which the student's code may run its collector, with the most likely one first.
//
// A controller's method that runs the program comes first. But often only a window calls the collector, and we cannot
// run windows. So the list ends with the methods that collect garbage for a list of threads.
//
// If no class has a usual name, the controller is a class that uses an executor, as the lab on threads asks.
func (c *Catalog) Controllers(core Core) []Controller {
	if named := c.controllers(core, isRunningMethod); len(named) > 0 {
		return named
	}
	return c.controllers(core, c.mayUseExecutor)
}

// controllers returns the calls of the methods that pass the test isRunning, and of those that collect garbage.
func (c *Catalog) controllers(core Core, isRunning func(*jvm.Class, jvm.Member) bool) []Controller {
	type scored struct {
		Controller
		score int
	}
	var found []scored
	for i := range c.Classes {
		class := &c.Classes[i]
		for _, method := range class.Members {
			if method.Kind != jvm.Instance && method.Kind != jvm.Static {
				continue
			}
			steps := isRunning(class, method) && !c.IsA(class.Name, core.State)
			collects := c.isCollectingMethod(class, method, core)
			if !steps && !collects || class.IsAbstract && method.Kind != jvm.Static {
				continue
			}
			score := points(steps, 8) + points(c.isCalled(method), 4) +
				points(wholeRunName().MatchString(method.Name), 2) + points(len(method.Params) == 0, 1)
			for rank, call := range c.controllerCalls(class, method, core) {
				found = append(found, scored{Controller{call, steps, c.isComplete(method)}, score - 2*rank})
			}
		}
	}
	sortByScore(found, func(s scored) int { return s.score })
	var controllers []Controller
	for _, s := range found {
		controllers = append(controllers, s.Controller)
	}
	return controllers
}

func isRunningMethod(class *jvm.Class, method jvm.Member) bool {
	isOfController := controllerName().MatchString(jvm.SimpleName(class.Name)) || strings.Contains(method.Name, "Step")
	return method.Kind == jvm.Instance && !method.IsPrivate && isOfController &&
		runningName().MatchString(method.Name) && !otherName().MatchString(method.Name) &&
		(strings.Contains(method.Name, "Step") || !collectorName().MatchString(method.Name))
}

// mayUseExecutor reports whether a method is a public command in a file that uses an executor.
func (c *Catalog) mayUseExecutor(class *jvm.Class, method jvm.Member) bool {
	file := c.Project.FileOf(class.Name)
	isCommand := method.Kind == jvm.Instance && method.IsPublic && len(method.Params) == 0 &&
		method.Result.Name == "void"
	return isCommand && !otherName().MatchString(method.Name) && file != nil && strings.Contains(file.Code, "Executor")
}

func (c *Catalog) isCollectingMethod(class *jvm.Class, method jvm.Member, core Core) bool {
	return (IsCollectorName(jvm.SimpleName(class.Name)) || IsCollectorName(method.Name)) &&
		takesThreads(method, core) && c.isCalled(method)
}

// takesThreads reports whether a method takes just a list of states, and gives no result that its caller must store.
func takesThreads(method jvm.Member, core Core) bool {
	if len(method.Params) != 1 || method.Result.Name != "void" {
		return false
	}
	return slices.ContainsFunc(method.Params[0].Type.Arguments, func(t jvm.Type) bool { return t.Name == core.State })
}

// isCalled reports whether a method's name stands anywhere but in its declaration.
func (c *Catalog) isCalled(method jvm.Member) bool {
	return c.Project.Count(method.Name+"(") > 1 || c.Project.Count("::"+method.Name) > 0
}

func (c *Catalog) isComplete(method jvm.Member) bool {
	for _, param := range method.Params {
		if param.Type.Name != "boolean" {
			return false
		}
	}
	return method.Result.Name == "void" && c.isCalled(method)
}

// IsOnlyCaller reports whether the whole project calls a method in just one place, which is in the controller's file.
func (c *Catalog) IsOnlyCaller(controller Controller, method jvm.Term) bool {
	call := regexp.MustCompile(`(\.|::)\s*` + regexp.QuoteMeta(method.Text) + `\b`)
	var callers []*project.File
	for _, file := range c.Project.Files {
		for range call.FindAllString(file.Code, -1) {
			callers = append(callers, file)
		}
	}
	return len(callers) == 1 && callers[0] == c.Project.FileOf(controller.Call.Owner)
}

// IsCalledElsewhere reports whether a collector's method is called in a file that is not its own or the controller's.
func (c *Catalog) IsCalledElsewhere(collector, controller Controller) bool {
	return slices.ContainsFunc(c.Project.Files, func(file *project.File) bool {
		isKnown := file == c.Project.FileOf(collector.Call.Owner) || file == c.Project.FileOf(controller.Call.Owner)
		return !isKnown && strings.Contains(file.Code, "."+collector.Call.Text+"(")
	})
}

// controllerCalls returns the calls of a method, one for each way to build its object.
func (c *Catalog) controllerCalls(class *jvm.Class, method jvm.Member, core Core) []jvm.Term {
	if method.Kind == jvm.Static {
		return []jvm.Term{class.Use(method)}
	}
	var calls []jvm.Term
	for _, member := range class.Members {
		if member.Kind == jvm.New {
			for _, object := range (constructor{c, core}).calls(maker{class, member}, 0) {
				calls = append(calls, class.Use(method, object))
			}
		}
	}
	sortByScore(calls, func(call jvm.Term) int { return min(len(call.Arguments[0].Arguments), 1) })
	return calls[:min(len(calls), maxOptions)]
}

// TakesThreads reports whether one of a class's methods with that name takes a list of states.
func (c *Catalog) TakesThreads(class, method string, core Core) bool {
	holdsStates := func(p jvm.Param) bool {
		return slices.ContainsFunc(p.Type.Arguments, func(t jvm.Type) bool { return t.Name == core.State })
	}
	return c.class(class) != nil && slices.ContainsFunc(c.class(class).Members, func(m jvm.Member) bool {
		return m.Name == method && slices.ContainsFunc(m.Params, holdsStates)
	})
}

// MentionsCollector reports whether any file, even a window, has a name that is usual for a garbage collector.
func (c *Catalog) MentionsCollector() bool {
	mentions := func(file *project.File) bool { return collectorWord().MatchString(file.Code) }
	return slices.ContainsFunc(c.Project.Files, mentions)
}

var collectorWord = lazy.Regexp(`(?i)garb[ae]ge|\bgc\b|[a-z]gc\(|reachable|sweep`)

// HasLoop reports whether some file has a loop and calls one of the methods, as a controller does. The files of
// statements do not count.
func (c *Catalog) HasLoop(core Core, methods ...string) bool {
	statements := map[*project.File]bool{}
	for _, m := range c.makers(core.Statement) {
		statements[c.Project.FileOf(m.class.Name)] = true
	}
	return slices.ContainsFunc(c.Project.Files, func(file *project.File) bool {
		calls := func(method string) bool {
			return strings.Contains(file.Code, "."+method+"(") || strings.Contains(file.Code, "::"+method)
		}
		return !statements[file] && slices.ContainsFunc(methods, calls) && loopWord().MatchString(file.Code)
	})
}

var loopWord = lazy.Regexp(`\b(while|for|forEach|stream)\s*\(`)

var collectorCall = lazy.Regexp(`(?i)\w*garbage\w*[(.]`)

// OnlyWindowCallsCollector reports whether the collector seems to be called by a window, which we cannot run, and not
// by the controller. A name that stands once in the controller's file is only declared there.
func (c *Catalog) OnlyWindowCallsCollector(controller Controller) bool {
	if own := c.Project.FileOf(controller.Call.Owner); own != nil {
		calls := slices.Sorted(slices.Values(collectorCall().FindAllString(own.Code, -1)))
		if len(slices.Compact(slices.Clone(calls))) < len(calls) {
			return false
		}
	}
	return slices.ContainsFunc(c.Project.Files, func(file *project.File) bool {
		return file.IsWindowOrTest() && collectorCall().MatchString(file.Code)
	})
}

// IsControllerFile reports whether a file's name is usual for a controller or a repository, which it needs.
func IsControllerFile(file string) bool {
	name := path.Base(file)
	return controllerName().MatchString(name) || strings.Contains(strings.ToLower(name), "repo")
}
