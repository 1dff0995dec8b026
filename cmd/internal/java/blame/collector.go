package blame

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/binding"
	"github.com/toy/toy/cmd/internal/java/jvm"
	"github.com/toy/toy/cmd/internal/java/tree"
	"github.com/toy/toy/cmd/internal/lazy"
)

var addressSearch = lazy.Regexp(`(?i)addr|reach|mark|used|active|live|refer`)

// LocateInCollector returns the finding for a case that works step by step, but not through a controller.
func (l *Locator) LocateInCollector(ctx context.Context, c Case) Finding {
	q := l.inquire(ctx, c)
	if q.Check.Helper != "" && q.wrong.Statement.Role == tree.New {
		if helper, certainty := q.allocator(q.calleesOf(l.Binding.ClassOf(tree.New))); certainty != unlikely {
			return Finding{Places: []jvm.Frame{helper}, Step: q.describeStep()}
		}
	}
	return Finding{Places: q.collectorPlaces()}
}

// collectorPlaces looks at the calls that the controller has made between the steps.
func (q *inquiry) collectorPlaces() []jvm.Frame {
	controller := q.Outcome.Recording.Find(q.Job.Controller.Owner, q.Job.Controller.Text)
	calls := q.callsBetweenSteps()
	first := slices.IndexFunc(calls, q.isCollecting)
	switch crash, hasCrashed := q.crashBetweenSteps(); {
	case hasCrashed && (first < 0 || q.isCollecting(jvm.Call{Method: jvm.Method(crash)})):
		return []jvm.Frame{crash}
	case hasCrashed && (crash.Method == "toString" || addressSearch().MatchString(crash.Method)):
		return []jvm.Frame{crash, jvm.Frame(calls[first].Method)}
	case hasCrashed: // a table has been the first to meet what the collector has damaged
		return []jvm.Frame{q.mainCollector(calls, first), crash}
	case first < 0:
		return []jvm.Frame{controller}
	}
	collector, caller := jvm.Frame(calls[first].Method), controller
	for _, call := range calls[:first] {
		if call.Depth < calls[first].Depth {
			caller = jvm.Frame(call.Method)
		}
	}
	// The caller decides when to collect, and for which threads, unless it hands over all threads.
	isAboutThreads := q.Check.Tree.Uses(tree.Fork)
	if isAboutThreads && !q.Catalog.TakesThreads(collector.Owner, collector.Method, q.Binding.Core) {
		return []jvm.Frame{caller, collector}
	}
	search := slices.IndexFunc(calls, func(call jvm.Call) bool {
		isOfCollector := call.Method.Owner == collector.Owner || call.Method.Owner == caller.Owner
		return isOfCollector && addressSearch().MatchString(call.Method.Method)
	})
	if search >= 0 && !isAboutThreads && q.Check.Freed == "" && jvm.Frame(calls[search].Method) != collector {
		return []jvm.Frame{jvm.Frame(calls[search].Method), collector}
	}
	// If garbage stays, the caller may have thrown away the collector's result.
	if q.Check.Freed != "" || isAboutThreads && caller.Owner != collector.Owner {
		return []jvm.Frame{collector, caller}
	}
	return []jvm.Frame{collector}
}

// mainCollector prefers a method with a collector's name to another method of the collector's class.
func (q *inquiry) mainCollector(calls []jvm.Call, first int) jvm.Frame {
	named := slices.IndexFunc(calls, func(call jvm.Call) bool { return binding.IsCollectorName(call.Method.Method) })
	return jvm.Frame(calls[max(first, named)].Method)
}

func (q *inquiry) callsBetweenSteps() []jvm.Call {
	calls := q.Outcome.Recording.Trace.Calls
	if len(calls) == 0 { // the run did not end, so it has no trace
		for _, method := range q.Outcome.Recording.Methods {
			calls = append(calls, jvm.Call{Method: method})
		}
	}
	return slices.DeleteFunc(slices.Clone(calls), func(call jvm.Call) bool { return call.Step != 0 })
}

func (q *inquiry) isCollecting(call jvm.Call) bool {
	isNamed := binding.IsCollectorName(call.Method.Method) || binding.IsCollectorName(jvm.SimpleName(call.Method.Owner))
	return isNamed && q.Catalog.IsStudents(call.Method.Owner)
}

// crashBetweenSteps returns the place of an exception that has not come from a step.
func (q *inquiry) crashBetweenSteps() (jvm.Frame, bool) {
	if q.thrown == nil || q.Outcome.Recording.StepFailure != nil {
		return jvm.Frame{}, false
	}
	for _, frame := range q.thrown.Frames {
		if q.isHelper(frame) {
			return frame, true
		}
	}
	return jvm.Frame{}, false
}
