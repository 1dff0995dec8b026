package grade

import (
	"context"
	"fmt"
	"strings"

	"github.com/toy/toy/cmd/internal/grade/submission"
)

// gradeVersions grades a student who may have handed in the same file several times, as limp.py and limp-1.py.
// It does not guess which is meant: the student gets a mark only if each gives the same one.
// It fails only with [files.Trouble].
func (a *Assignment) gradeVersions(ctx context.Context, s submission.Submission) (Student, error) {
	versions := s.Versions()
	together, err := a.gradeStudent(ctx, s)
	if err != nil || versions == nil {
		return together, err
	}
	var last Student
	var marks []string
	agree := true
	for i, version := range versions {
		one, err := a.gradeStudent(ctx, version.Submission)
		if err != nil {
			return one, err
		}
		agree = agree && !one.Review && (i == 0 || one.Score == last.Score)
		marks = append(marks, version.Uploads+" "+one.describeMark())
		last = one
	}
	if together.Score > last.Score && agree { // They are different parts of the work.
		together.askForReview(fmt.Sprintf("the files get %s together, but alone %s",
			formatPoints(together.Score), strings.Join(marks, ", and ")))
		return together, nil
	}
	note := fmt.Sprintf("some uploads differ only by the suffix that Canvas adds: %s; the results are those of %s",
		strings.Join(marks, ", and "), versions[len(versions)-1].Uploads)
	if agree {
		last.Notes = append(last.Notes, note)
	} else {
		last.askForReview(note)
	}
	return last, nil
}

func (s Student) describeMark() string {
	if s.Review {
		return "gets no certain mark"
	}
	return "gets " + formatPoints(s.Score)
}
