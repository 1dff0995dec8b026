package gradebook

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/cmd/internal/grade/submission"
)

// These tests make random classes, and name their files as each platform does. The ids of students, groups and
// uploads are all small numbers, so that they are often the same.

type person struct {
	id          int
	name, group string
	groupID     int
	work        int // the mark that the student's work is worth, or 0 if there is none
}

type download struct {
	table [][]string
	files map[string]int // the mark of each file's work
}

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

// randomClass gives the members of a group the same work. Students in no group are a group too.
func randomClass(r *rand.Rand, hasGroups bool) []person {
	names := []string{"Ana Pop", "Ana Pop", "Ana Marin", "Pop Ana", "Ana", "Ștefan O'Neil", "Li_Bo 2", "李 明", "Team Red"}
	groups := []string{
		"311/1", "31/11", "311/2", "Team C++", "Team C#", "R&D", "Ana Pop", "team_3", "Team_4", "lab_2", "7", "a: b",
	}
	r.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	groupIDs := r.Perm(12)
	var class []person
	for _, id := range r.Perm(12)[:2+r.IntN(9)] {
		p := person{id: id + 1, name: pick(r, names...), work: id + 1}
		if hasGroups {
			g := r.IntN(5)
			p.group, p.groupID, p.work = groups[g], groupIDs[g]+1, g+1
			if g == 0 {
				p.group, p.groupID = "Default group", 0
			}
		}
		if p.work%5 == 4 {
			p.work = 0
		}
		class = append(class, p)
	}
	return class
}

func moodleDownload(r *rand.Rand, class []person) download {
	isOld, isAnonymous, hasMarker, inFolders := r.IntN(3) == 0, r.IntN(4) == 0, r.IntN(3) == 0, r.IntN(2) == 0
	text := pick(r,
		[]string{"Participant ", "Identifier", "Full name", "Status", "Group", "Marker", "Grade", "Maximum Grade"},
		[]string{"Teilnehmer/in", "ID", "Name", "Status", "Gruppe", "Bewerter/in", "Grade", "Bestwertung"},
		[]string{"Uczestnik ", "Klucz", "Nazwisko", "Postęp", "Grupa", "Oceniający", "Grade", "Maksimum"})
	columns := func(cells ...string) (row []string) {
		for i, isShown := range []bool{true, !isAnonymous, true, class[0].group != "", hasMarker, true, true} {
			if isShown {
				row = append(row, cells[i])
			}
		}
		return row
	}
	clean := strings.NewReplacer("_", " ", "/", "", "'", "", ":", "", "&", pick(r, "", "amp;")).Replace
	d := download{table: [][]string{columns(text[1:]...)}, files: map[string]int{}}
	for _, p := range class {
		d.table = append(d.table, columns(fmt.Sprint(text[0], p.id), p.name, "Sent", p.group, "Ana Pop", "", "100"))
		if isAnonymous {
			p.name = text[0]
		}
		prefix := fmt.Sprint(clean(p.name), "_", p.id)
		switch {
		case p.group != "" && isOld:
			prefix = clean(p.group) + "-" + prefix
		case p.group != "":
			prefix = strings.TrimSuffix(fmt.Sprint(clean(p.group), "_", p.groupID), "_0")
		}
		separator := "_"
		if inFolders {
			separator = map[bool]string{true: "_/", false: "/"}[isOld]
		}
		d.files[prefix+"_assignsubmission_file"+separator+"1_2_a.toy"] = p.work
	}
	return d
}

func canvasDownload(r *rand.Rand, class []person) download {
	isAnonymous := r.IntN(8) == 0
	d := download{files: map[string]int{}}
	d.table = [][]string{{"Student", "ID", "Grade", "Total"}, {"Points Possible", "", "100", ""}}
	upload := 700
	for i, p := range class {
		d.table = append(d.table, []string{p.name, fmt.Sprint(p.id), "", ""})
		isSameGroup := func(other person) bool { return p.group != "" && other.group == p.group }
		if slices.ContainsFunc(class[:i], isSameGroup) {
			continue // One member stands for the group.
		}
		name := p.name
		if p.group != "" {
			name = p.group
		}
		name = regexp.MustCompile(`[^\pL\d_]`).ReplaceAllString(strings.ToLower(name), "")
		prefix := fmt.Sprint(name, pick(r, "_", "_", "_LATE_"), p.id)
		if isAnonymous {
			prefix = fmt.Sprintf("anon_%05d", 13-p.id)
		}
		for range 1 + r.IntN(2) {
			upload++
			file := pick(r, "a.toy", "a-1.toy", "3_a-2.toy.txt", "2024_5_a.toy", "a-0b4cb5cb-5d1f-356e-bc44-1c7a516a6c36.toy")
			d.files[fmt.Sprint(prefix, "_", upload, "_", file)] = p.work
		}
	}
	return d
}

// grade gives each submission the mark that is written in its files, and returns the cells of the marks.
func (d download) grade(t *testing.T, folder string) (cells []string, notes []string) {
	var table, zipped bytes.Buffer
	assert.NoError(t, csv.NewWriter(&table).WriteAll(d.table))
	book, err := Parse(table.Bytes(), "Grade")
	assert.NoError(t, err)
	writer := zip.NewWriter(&zipped)
	for name, work := range d.files {
		if work > 0 {
			file, _ := writer.CreateHeader(&zip.FileHeader{Name: name})
			_, _ = fmt.Fprint(file, work)
		}
	}
	assert.NoError(t, writer.Close())
	path := filepath.Join(folder, "download.zip")
	assert.NoError(t, os.WriteFile(path, zipped.Bytes(), 0o600))
	options := submission.Options{Layout: book.Platform, Roster: book.Roster(), IsWanted: func(string) bool { return false }}
	class, err := submission.OpenClass(path, options)
	if err != nil {
		return nil, nil // Nobody has handed in anything.
	}
	defer class.Close()
	var marks []Mark
	for _, s := range class.Submissions {
		marks = append(marks, Mark{ID: s.ID, Name: s.Name, IDDoubt: s.IDDoubt, Fraction: workOf(t, s) / 100})
	}
	filled, notes, err := book.Fill(marks)
	assert.NoError(t, err)
	book, err = Parse(filled, "Grade")
	assert.NoError(t, err)
	for _, s := range book.students {
		cells = append(cells, s.mark.value)
	}
	return cells, notes
}

// workOf also checks that all files of a submission come from the same work.
func workOf(t *testing.T, s submission.Submission) (mark float64) {
	work, err := s.Open()
	assert.NoError(t, err)
	defer work.Close()
	home, err := work.Home("")
	assert.NoError(t, err)
	entries, err := os.ReadDir(home)
	assert.NoError(t, err)
	for i, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(home, entry.Name()))
		n, _ := parseNumber(string(data), true)
		assert.True(t, i == 0 || n.value == mark, "%s has files of others", s.Name)
		mark = n.value
	}
	return mark
}

func TestNoMarkReachesTheWrongRow(t *testing.T) {
	folder := t.TempDir()
	withWork, marked := 0, 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		class := randomClass(r, r.IntN(2) == 0)
		d := pick(r, moodleDownload, moodleDownload, canvasDownload)(r, class)
		cells, notes := d.grade(t, folder)
		for i, cell := range cells {
			if class[i].work > 0 {
				withWork++
			}
			if cell != "" {
				marked++
				assert.Equal(t, fmt.Sprint(class[i].work, ".00"), cell, "seed %d, %v: %v", seed, class[i], d)
			} else {
				assert.Contains(t, strings.Join(notes, "\n"), rowName(d, class[i]), "seed %d: %v", seed, d)
			}
		}
	}
	assert.True(t, marked > withWork*8/10, "only %d of %d students have a mark", marked, withWork)
}

// rowName returns a text that every note about a student's row has.
func rowName(d download, p person) string {
	if d.table[0][0] == "Student" {
		return p.name
	}
	return fmt.Sprint(strings.TrimRight(d.table[1][0], "0123456789"), p.id)
}

// Filling a table may change only the cells of the marks, so the table must have the same students afterwards.
func FuzzGradebook(f *testing.F) {
	f.Add("Identifier,Full name,Status,Group,Grade,Maximum Grade\r\nParticipant 1,Ana,Draft,\"A, b\",7,\"1,000\"\r\n", "")
	f.Add("sep=;\nStudent;ID;Lab (1)\nPoints Possible;;1,5\nAna;1;EX", "Lab")
	f.Fuzz(func(t *testing.T, table, column string) {
		book, err := Parse([]byte(table), column)
		if err != nil {
			return
		}
		unchanged, _, err := book.Fill(nil)
		assert.NoError(t, err)
		assert.Equal(t, table, string(unchanged))
		filled, _, err := book.Fill([]Mark{{ID: "1", Name: "Ana", Fraction: 0.5}, {ID: "2", Name: "A, b", Missing: true}})
		assert.NoError(t, err)
		if after, err := Parse(filled, column); err == nil {
			assert.Equal(t, len(book.students), len(after.students))
		}
	})
}
