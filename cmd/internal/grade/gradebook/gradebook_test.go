package gradebook

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
	"golang.org/x/text/encoding/unicode"
)

func fill(t *testing.T, table, column string, marks ...Mark) (filled, notes string) {
	t.Helper()
	book, err := Parse([]byte(table), column)
	assert.NoError(t, err)
	data, list, err := book.Fill(marks)
	assert.NoError(t, err)
	return string(data), strings.Join(list, "\n")
}

func TestOnlyTheCellOfTheMarkChanges(t *testing.T) {
	// In each table, @ is the place of the mark.
	for _, test := range []struct{ table, column, mark string }{
		{"\ufeffIdentifier,\"Full name\",Grade,\"Maximum grade\",Text\n\"Participant 170\",Bo,,10.00,\n" +
			"\"Participant 17\",Ana,@,10.00,\"a \"\"b\"\",\r\nc\"", "", "6.67"},
		{"ID;Vollst\xe4ndiger Name;Bewertung;Bestwertung\r\nTeilnehmer/in17;Ana;@;100,00\r\n", "bewertung", "66,67"},
		{"Identifiant,Nom,Note,Note maximale\rParticipant17,Ana,@,\"20,00\"\r", "Note", `"13,33"`},
		{"sep=;\nIDENTIFIER;Name;GRADE;MAXIMUM GRADE\nParticipant 17;Ana;@;3\n\n", "", "2,00"},
		{"Student,ID,Lab 1 (4711),Lab 10 (5)\n,,Manual Posting,\n    Points Possible,,30.00,5\n\"Pop, Ana\",17,@,4\n",
			"lab 1", "20.00"},
		{"Student\tID\tA (1)\tA (2)\nPoints Possible\t\t1\t1,500.00\nAna\t17\t1\t@", "2", "1000.00"},
		{"Student,ID,A (1)\nPoints Possible,,\"1,000\"\nAna,17,@", "A", "666.67"},
		{"Identifiant,Nom,Note,Max\nParticipant17,Ana,@,\"3,000\"", "Note", `"2,00"`},
	} {
		before := strings.Replace(test.table, "@", "", 1)
		want := strings.Replace(test.table, "@", test.mark, 1)
		got, _ := fill(t, before, test.column, Mark{ID: "17", Name: "Ana", Fraction: 2.0 / 3})
		assert.Equal(t, want, got)
	}
}

func TestUTF16StaysUTF16(t *testing.T) {
	encode := func(mark string) string {
		text := "Identifier\tName\tGrade\tMaximum Grade\r\nParticipant 1\tȘtefan\t" + mark + "\t10\r\n"
		encoded, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		return encoded
	}
	got, notes := fill(t, encode(""), "", Mark{ID: "1", Name: "Stefan", Fraction: 1})
	assert.Equal(t, encode("10.00"), got)
	assert.Zero(t, notes)
}

func TestEverySurpriseGetsANote(t *testing.T) {
	const headings = "Identifier,Full name,Grade,Maximum Grade\n"
	got, notes := fill(t, headings+"P 1,Ana,7,10\nP 2,Bo,,10\nP 3,Cy,EX,10\nP 4,Di,3,10\nP 5,Ed,,10\n", "",
		Mark{ID: "1", Name: "Ana", Fraction: 1}, Mark{ID: "2", Name: "Team Red", Fraction: 1},
		Mark{ID: "3", Name: "Cy"}, Mark{ID: "5", Name: "Ed", Missing: true}, Mark{ID: "9", Name: "Zoe"})
	assert.Equal(t, headings+"P 1,Ana,10.00,10\nP 2,Bo,,10\nP 3,Cy,EX,10\nP 4,Di,3,10\nP 5,Ed,0.00,10\n", got)
	for _, note := range []string{
		"Ana (P 1) had 7", "Team Red (2) has the id of a row with another name", "Cy (P 3) has EX",
		"check them first: Ed", "Zoe (9) matches no row", "were not changed: Di",
	} {
		assert.Contains(t, notes, note)
	}
}

func TestAnEarlierMarkIsKeptIfNothingCouldBeGraded(t *testing.T) {
	const table = "Identifier,Full name,Grade,Maximum Grade\nP 1,Ana,7,10\n"
	got, notes := fill(t, table, "", Mark{ID: "1", Name: "Ana", Missing: true})
	assert.Equal(t, table, got)
	assert.Equal(t, "Ana (P 1) has 7 in the gradebook, which was kept because nothing could be graded", notes)
}

func TestALockedGradeGetsANote(t *testing.T) {
	const table = "Identifier,Full name,Grade,Maximum Grade,Grade can be changed\nP 1,Ana,,10,No\nP 2,Bo,,10,Yes"
	_, notes := fill(t, table, "", Mark{ID: "1", Name: "Ana", Fraction: 1}, Mark{ID: "2", Name: "Bo"})
	assert.Equal(t, "Ana (P 1) gets 10.00, but the worksheet says that this grade cannot be changed", notes)
}

func TestTheMarkOfAGroupGoesToItsMembersAndNotToTheRowWithItsNumber(t *testing.T) {
	const table = "Identifier,Full name,Group,Grade,Maximum Grade\n" +
		"P 1,Ana,Group 2,%s,10\nP 2,Bo,Group_1,%[2]s,10\nP 3,Cy,Group_1,%[2]s,10\nP 4,Di,Group 3,,10\n"
	got, notes := fill(t, fmt.Sprintf(table, "", ""), "",
		Mark{ID: "1", Name: "Group 1", Fraction: 1}, Mark{ID: "4", Name: "Group 2", Fraction: 0.5},
		Mark{ID: "7", Name: "Group 2"})
	assert.Equal(t, fmt.Sprintf(table, "", "10.00"), got)
	assert.Contains(t, notes, "Group 1 (1) is a group, so its mark is for Bo (P 2); Cy (P 3)")
	assert.Contains(t, notes, "Ana (P 1) fits both Group 2 (4) and Group 2 (7)")
}

func TestAStudentWithTheNameOfAMarkerIsNotAGroup(t *testing.T) {
	const table = "Identifier,Full name,Marker,Grade,Maximum Grade\nP 1,Ana,,%s,10\nP 2,Bo,Ana,,10\n"
	got, _ := fill(t, fmt.Sprintf(table, ""), "", Mark{ID: "1", Name: "Ana", Fraction: 1})
	assert.Equal(t, fmt.Sprintf(table, "10.00"), got)
}

func TestATableThatCannotBeFilledIsRefused(t *testing.T) {
	const canvas = "Student,ID,Lab (1),Lab (2),Total\nPoints Possible,,0,5,(read only)\nAna,1,,,\n"
	for _, test := range []struct{ table, column, reason string }{
		{"", "", "empty"},
		{"PK\x03\x04", "", "not a CSV"},
		{"name,mark\nAna,1\n", "", "neither"},
		{"Identifier,Grade\n\"P 1,\n", "", "never closed"},
		{"Identifier,Grade,Scale\nP 1,,\"bad\ngood\"\n", "", "graded in points"},
		{"Identifier,Grade,Maximum Grade\nP 1\n", "", "too few cells"},
		{"Identifier,Grade,Maximum Grade\nP 1,,5\n", "Maximum Grade", "not for marks"},
		{"ID,Bewertung,Bestwertung\nP1,,5\n", "", "use --column"},
		{canvas, "", `"Lab (2)"`},
		{canvas, "Lab", "several columns"},
		{canvas, "Lab (1)", "above 0"},
		{canvas, "Total", "above 0"},
	} {
		_, err := Parse([]byte(test.table), test.column)
		assert.Error(t, err, test.reason)
		assert.Contains(t, err.Error(), test.reason)
	}
}

func TestAGroupIsFoundUnderTheNameThatMoodleGivesItsFolder(t *testing.T) {
	const table = "Identifier,Full name,Status,Group,Grade,Maximum Grade\n" +
		"P 1,Ana,,311/1,%s,10\nP 7,Bo,,Team C++,%s,10\nP 8,Cy,,Team C#,%s,10\nP 9,Di,,Default group,%s,10\n"
	got, _ := fill(t, fmt.Sprintf(table, "", "", "", ""), "", Mark{ID: "7", Name: "3111", Fraction: 1},
		Mark{ID: "8", Name: "Team C++", Fraction: 0.5}, Mark{ID: "1", Name: "Team C#"}, Mark{Name: "Default group", Fraction: 0.1})
	assert.Equal(t, fmt.Sprintf(table, "10.00", "5.00", "0.00", "1.00"), got)
}

func TestDraftsAndLateWorkGetANoteInAnyLanguage(t *testing.T) {
	marks := []Mark{{ID: "1", Name: "P"}, {ID: "2", Name: "P"}, {ID: "3", Name: "P"}}
	_, notes := fill(t, "Identifier,Status,Grade,Maximum Grade\nP 1,Draft (not submitted),,10\n"+
		"P 2,Submitted for grading - Graded,,10\nP 3,Submitted for grading - 2 days late,,10\n", "", marks...)
	assert.Equal(t, `P 1 has the status "Draft (not submitted)"; the mark does not depend on it`+"\n"+
		`P 3 has the status "Submitted for grading - 2 days late"; the mark does not depend on it`, notes)
	_, notes = fill(t, "ID,Statut,Note,Max\nP 1,Brouillon,,10\nP 2,Remis,,10\nP 3,Remis - Noté,,10\n", "Note", marks...)
	assert.Equal(t, `P 1 has the status "Brouillon"; the mark does not depend on it`, notes)
}

func TestAMarkThatIsNoNumberIsNotReplacedInSilence(t *testing.T) {
	_, notes := fill(t, "Identifier,Full name,Grade,Maximum Grade\nP 1,Ana,85%,10\nP 2,Bo,A-,10\nP 3,Cy,0,10\n", "",
		Mark{ID: "1", Name: "Ana"}, Mark{ID: "2", Name: "Bo"}, Mark{ID: "3", Name: "Cy"})
	assert.Equal(t, "Ana (P 1) had 85% in the gradebook, and now has 0.00\n"+
		"Bo (P 2) had A- in the gradebook, and now has 0.00", notes)
}

func TestDoubtLeavesTheCellAlone(t *testing.T) {
	const table = "Identifier,Full name,Grade,Maximum Grade\nP 1,Ana Marin,,10\nP 2,Bo,,10\nP 3,Cy,,10\n"
	got, notes := fill(t, table, "", Mark{ID: "1", Name: "Ana Pop", Fraction: 1},
		Mark{ID: "2", Name: "Bo", Review: true}, Mark{ID: "3", Name: "Cy", IDDoubt: "it is anonymous"})
	assert.Equal(t, table, got)
	for _, note := range []string{"another name, Ana Marin (P 1)", "review, so their rows were not changed: Bo", "anonymous"} {
		assert.Contains(t, notes, note)
	}
}
