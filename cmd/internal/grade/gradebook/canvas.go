package gradebook

import (
	"errors"
	"slices"

	"github.com/toy/toy/cmd/internal/grade/submission"
)

func isPointsRow(row []cell) bool { return sameHeading(row[0].value, "Points Possible") }

func (t table) isFromCanvas() bool {
	return slices.ContainsFunc(t.rows, isPointsRow) || t.column("Student") == 0 && t.column("ID") > 0
}

func (b *Book) readCanvas(t table, columnName string) error {
	b.Platform = submission.Canvas
	b.isEnglish = b.separator != ';'
	idColumn := t.column("ID")
	pointsRow := slices.IndexFunc(t.rows, isPointsRow)
	if idColumn < 0 || pointsRow < 0 {
		return errors.New(`a gradebook from Canvas must have the column "ID" and the row "Points Possible"`)
	}
	markColumn, err := t.markColumn(columnName)
	if err != nil {
		return err
	}
	for _, row := range t.rows {
		s := student{id: valueAt(row, idColumn), name: row[0].value, label: row[0].value}
		if s.id == "" {
			continue // The row describes the assignments.
		}
		if err := b.add(s, row, markColumn, valueAt(t.rows[pointsRow], markColumn)); err != nil {
			return err
		}
	}
	return nil
}
