package submission

import (
	"archive/zip"
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"

	"github.com/toy/toy/grammar"
)

type tree map[string]string

func (files tree) asFS() fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func (files tree) zipped(t *testing.T) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	assert.NoError(t, w.AddFS(files.asFS()))
	assert.NoError(t, w.Close())
	return data.String()
}

// open writes the files, and opens the class at a path among them.
func open(t *testing.T, files tree, path string) *Class {
	dir := t.TempDir()
	assert.NoError(t, os.CopyFS(dir, files.asFS()))
	class, err := OpenClass(filepath.Join(dir, path), Options{
		IsTeachersFile: func(string) bool { return false },
		IsWanted:       func(name string) bool { return name == "lab-1.toy" },
	})
	assert.NoError(t, err)
	t.Cleanup(class.Close)
	return class
}

func openWork(t *testing.T, s Submission) *Work {
	work, err := s.Open()
	t.Cleanup(work.Close)
	assert.NoError(t, err)
	return work
}

func workOf(t *testing.T, files tree) *Work {
	inFolder := tree{}
	for name, text := range files {
		inFolder["ana/"+name] = text
	}
	return openWork(t, open(t, inFolder, ".").Submissions[0])
}

func TestADownloadGivesOneRowForEachStudentAndTheirOwnFileNames(t *testing.T) {
	for _, test := range []struct {
		files []string
		want  string
	}{
		{[]string{
			"Ana Pop_17_assignsubmission_file/a.toy", "Ana Pop_17_assignsubmission_onlinetext_/onlinetext.html",
			"Ana Pop_9_assignsubmission_file_/lab/b.toy", "Bo_3_assignsubmission_file_my_1_2_gcd.toy", "stray.txt",
		}, "Ana Pop/9: lab/b.toy; Ana Pop/17: a.toy, onlinetext.html; Bo/3: my_1_2_gcd.toy; "},
		{[]string{
			"popana_17_99_gcd.toy", "popana_LATE_17_100_gcd-1.toy", "popana_17_text.html",
			"de_la_cruz_late_5_7_a_1_2_b.toy", "_8_1_lab-1.toy", "bo_4_2_lab-1-2.toy",
		}, "8/8: lab-1.toy; bo/4: lab-1.toy; de_la_cruz/5: a_1_2_b.toy; popana/17: gcd-1.toy, gcd.toy, text.html; "},
		{[]string{
			"team_3_23_700_twice-1.toy.txt", "anon_k3Xz9_901_x.toy", "LATE_anon_k3Xz9_902_y.toy",
			"bo_4_701_2024_a-0b4cb5cb-5d1f-356e-bc44-1c7a516a6c36.toy",
		}, "anon/k3Xz9: x.toy, y.toy; bo/4: 2024_a.toy; team_3/23: twice.toy.txt; "},
		{[]string{"Default group_assignsubmission_file/a.toy", "Bo_3_assignsubmission_onlinetext/texteenligne.html"},
			"Bo/3: onlinetext.html; Default group/: a.toy; "},
		{[]string{"all/ana/a.toy", "all/bo.toy", "all/.vscode/x", "__MACOSX/x"}, "ana/: a.toy; bo.toy/: bo.toy; "},
		{[]string{"all/Bo_3_assignsubmission_file/a.toy"}, "Bo/3: a.toy; "},
	} {
		files := tree{}
		for _, name := range test.files {
			files[name] = name
		}
		got := ""
		for _, s := range open(t, tree{"all.zip": files.zipped(t)}, "all.zip").Submissions {
			got += s.Name + "/" + s.ID + ": " + names(openWork(t, s).files) + "; "
		}
		assert.Equal(t, test.want, got)
	}
}

func TestFilesThatWereHandedInTogetherAreNotChosenByTheirNames(t *testing.T) {
	download := tree{"ana_1_99_gcd-1.toy": "Print(1)", "ana_1_100_gcd-2.toy": "Print(2)"}
	work := openWork(t, open(t, tree{"all.zip": download.zipped(t)}, "all.zip").Submissions[0])
	_, err := work.Program("", grammar.Options{})
	assert.Equal[error](t, Doubt("there are several programs (gcd-1.toy, gcd-2.toy); use --name to pick one"), err)
	_, err = work.Program("gcd.toy", grammar.Options{})
	assert.Equal[error](t, Doubt("the work has no file that matches gcd.toy; it has gcd-1.toy, gcd-2.toy"), err)
}

func TestACanvasNameWithThreeNumbersIsReadOnlyIfThatIsCertain(t *testing.T) {
	for _, test := range []struct {
		roster Roster
		want   string
	}{
		{Roster{"23": "Pop, Ana"}, "23"},
		{Roster{"3": "Re, D", "23": "Pop, Ana"}, "3"},
		{Roster{"3": "Li, Bo", "23": "Pop, Ana"}, "the name red_3_23_700_a.toy may mean student 3 or student 23"},
	} {
		name, _ := newCanvasParser([]item{{name: "red_3_23_700_a.toy"}}, test.roster).parse("red_3_23_700_a.toy")
		assert.Equal(t, test.want, cmp.Or(name.doubt, name.id))
	}
}

func FuzzNames(f *testing.F) {
	f.Add("Ana Pop_17_assignsubmission_file_a.toy", "team_3_23_700_a-1.toy.txt")
	f.Add("LATE_anon_k3Xz9_9001_x.toy", "a_1_text.html")
	f.Fuzz(func(t *testing.T, first, second string) {
		for _, layout := range []Layout{Moodle, Canvas} {
			class := Class{Layout: layout}
			class.groupByStudent([]item{{name: first}, {name: second}}, Options{IsWanted: func(string) bool { return false }})
			kept := len(class.Notes)
			for _, s := range class.Submissions {
				kept += len(s.items)
				assert.NotZero(t, s.Name)
			}
			assert.Equal(t, 2, kept, "a file is lost without a note")
		}
	})
}

func TestTheObviousProgramIsChosenAndTheChoiceIsNoted(t *testing.T) {
	const limp = "while a - b + b - a do if a - b then a := a - b else b := b - a endif endwhile"
	const toy, broken = "Print(a)", "while (a { Print(a) }"
	for _, test := range []struct {
		files tree
		want  string // the program with its notes, or the start of the error
	}{
		{tree{"gcd.txt": limp}, "gcd.txt"},
		{tree{"gcd.imp": limp}, "gcd.imp"},
		{tree{"gcd.toy": toy, "notes.txt": "It was hard."}, "gcd.toy"},
		{tree{"gcd.txt": limp, "output.txt": "a = 6"}, "gcd.txt: gcd.txt was graded, and not output.txt"},
		{tree{"gcd.txt": broken, "out.txt": "{a=6, b=0}"}, "gcd.txt: gcd.txt was graded, and not out.txt"},
		{tree{"gcd.txt": broken, "Makefile": "all:\n\t$(T) x"}, "gcd.txt: gcd.txt was graded, and not Makefile"},
		{tree{"gcd.txt": toy, "examples/a.toy": toy}, "gcd.txt: gcd.txt was graded, and not examples/a.toy"},
		{tree{"a.toy": toy, "copy/a.toy": toy}, "a.toy: a.toy was graded, and not copy/a.toy"},
		{tree{"a.txt": toy, "old.zip": tree{"b.toy": toy}.zipped(t)}, "a.txt: a.txt was graded, and not old/b.toy"},
		{tree{"a.toy": toy, "old.zip": "PK"}, "a.toy: old.zip was not unpacked: it is damaged, or it is not a zip file"},
		{tree{"onlinetext.html": "<p>x = 1 &lt; 2</p><p>Print(x)</p>"},
			"onlinetext.html: the text that was typed into the platform was graded"},
		{tree{"a.toy": toy, "b.toy": broken}, "there are several programs (a.toy, b.toy); use --name to pick one"},
		{tree{"a.rar": "\x00\x00"},
			"the work has no program; it has a.rar; toy opens only zip files, so unpack the archive a.rar yourself"},
	} {
		work := workOf(t, test.files)
		program, err := work.Program("", grammar.Options{})
		got := strings.Join(append([]string{program.Name}, work.Notes...), ": ")
		if err != nil {
			got = err.Error()
		}
		assert.Equal(t, test.want, got)
	}
}

func TestHomeIsTheFolderThatHasTheWantedFile(t *testing.T) {
	project := tree{"lab/bin/i.py": "right"}.zipped(t)
	for _, test := range []struct {
		files  tree
		wanted string
	}{
		{tree{"bin/i.py": "right", "old/bin/i.py": "wrong"}, "bin/i.py"},
		{tree{"a/b/bin/i.py": "right", "a/i.py": "wrong"}, "./bin/i.py"},
		{tree{"a/bin/i.py": "right"}, "bin"},
		{tree{"x.zip": project}, "bin/i.py"},
		{tree{"a/bin/i.py": "right", "old.zip": tree{"bin/i.py": "wrong"}.zipped(t)}, "bin/i.py"},
		{tree{"lab.zip": project}, ""},
	} {
		home, err := workOf(t, test.files).Home(test.wanted)
		assert.NoError(t, err)
		text, err := os.ReadFile(filepath.Join(home, "bin", "i.py"))
		assert.NoError(t, err)
		assert.Equal(t, "right", string(text))
	}
	_, err := workOf(t, tree{"a/i.py": "", "b/i.py": ""}).Home("i.py")
	assert.EqualError(t, err, "there are several: a/i.py, b/i.py")
}

func TestANoteNamesEachZipFileThatIsBesideOtherFiles(t *testing.T) {
	project := tree{"i.py": ""}.zipped(t)
	work := workOf(t, tree{"lab.zip": project, "old.zip": project, "old/i.py": ""})
	_, err := work.Home("")
	assert.NoError(t, err)
	assert.Equal(t, []string{
		"lab.zip was unpacked into the folder lab, beside the other files",
		"old.zip was unpacked into the folder old.zip.unpacked, beside the other files",
	}, work.Notes)
}

func TestMatches(t *testing.T) {
	assert.True(t, Matches("gcd.*", "lab/GCD.TOY"))
	assert.True(t, Matches("lab/*.toy", "unpacked/lab/a.toy"))
	assert.False(t, Matches("lab/*.toy", "a.toy"))
}
