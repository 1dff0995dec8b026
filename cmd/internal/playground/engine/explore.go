package engine

import (
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/view/render"
	"github.com/toy/toy/interp"
)

type exploreAnswer struct {
	render.JSONExploration
	Summary string `json:"summary"`
}

// explore lists the outcomes. If the job's schedule lets any thread step, so does the search.
func explore(job Job) (exploreAnswer, error) {
	const maxListed = 200
	program, config, err := job.start()
	if err != nil {
		return exploreAnswer{}, err
	}
	options := interp.ExploreOptions{Free: strings.HasPrefix(job.Schedule, "free:")}
	found := program.Explore(within(searchTime), config, options)
	summary := render.Exploration(found)
	if found.Stopped != nil {
		reason := found.Stopped.Message
		summary += " " + strings.ToUpper(reason[:1]) + reason[1:] + "."
	}
	if len(found.Outcomes) > maxListed || len(found.Endless) > maxListed {
		summary += fmt.Sprintf(" Only the first %d are listed.", maxListed)
	}
	found.Outcomes = found.Outcomes[:min(len(found.Outcomes), maxListed)]
	found.Endless = found.Endless[:min(len(found.Endless), maxListed)]
	return exploreAnswer{render.NewJSONExploration(found), summary}, nil
}
