package binding

import (
	"context"
	"slices"

	"github.com/toy/toy/cmd/internal/java/checks"
	"github.com/toy/toy/cmd/internal/java/tree"
)

// A project may have two classes for one role. This file notes the other one, so that a check which fails with the
// first can be tried with it.

// noteRivals finds for each chosen candidate a certain one from another class, with nearly the same score or more.
func (d *discovery) noteRivals(choice choice, candidates map[tree.Role][]candidate) {
	for role, chosen := range choice {
		rival := slices.IndexFunc(candidates[role], func(c candidate) bool {
			return c.isCertain && c.form.Call.Owner != chosen.form.Call.Owner && c.score+pointsForUse >= chosen.score
		})
		if rival >= 0 {
			d.Binding.Rivals[role] = candidates[role][rival].form
		}
	}
}

// tryUnnamedRivals finds a rival for each class that was chosen only because it passes the check: another class that
// passes it too. For example, a do-while loop passes the first check of while.
func (d *discovery) tryUnnamedRivals(
	ctx context.Context, check *checks.Check, choice choice, candidates map[tree.Role][]candidate,
) {
	for role, chosen := range choice {
		rival := slices.IndexFunc(candidates[role], func(c candidate) bool {
			if !chosen.isUnnamed || c.form.Call.Owner == chosen.form.Call.Owner {
				return false
			}
			d.Binding.Forms[role] = c.form
			return d.passes(ctx, check, Setup{State: d.Binding.Setup.State, Step: d.Binding.Setup.Step})
		})
		d.Binding.Forms[role] = chosen.form
		if rival >= 0 {
			d.Binding.Rivals[role] = candidates[role][rival].form
		}
	}
}
