package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/alecthomas/assert/v2"
)

// These tests need zip files, which a script cannot hold.

func mapFS(files map[string]string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return fsys
}

func zipped(t testing.TB, files map[string]string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	assert.NoError(t, w.AddFS(mapFS(files)))
	assert.NoError(t, w.Close())
	return data.String()
}

func TestADownloadIsGradedIntoItsGradebook(t *testing.T) {
	t.Chdir(t.TempDir())
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	squares := zipped(t, map[string]string{"a.toy": "Print(n * n)"})
	const worksheet = "Identifier,Full name,Grade,Maximum Grade\r\n" +
		"Participant 1,Ana Pop,%s,10.00\r\nParticipant 2,Bo Li,%s,10.00\r\nParticipant 3,Cy Ho,,10.00\r\n"
	assert.NoError(t, os.CopyFS(".", mapFS(map[string]string{
		"cases/one.case": "// flags: --set n=1\n// out: 2",
		"cases/two.case": "// flags: --set n=2\n// out: 4\n// points: 3",
		"export.csv":     fmt.Sprintf(worksheet, "", ""),
		"all.zip": zipped(t, map[string]string{
			"Ana Pop_1_assignsubmission_file/lab.zip":               squares,
			"Ana Pop_1_assignsubmission_onlinetext/onlinetext.html": "<p>Here it is.</p>",
			"Bo Li_2_assignsubmission_file/lab.zip":                 "PK, but then cut off",
			"Di Wu_4_assignsubmission_file/a.toy":                   "Print(n * 2)",
		}),
	})))
	output, code := toy("", strings.Fields("grade cases all.zip --gradebook export.csv -o in.csv --feedback fb")...)
	assert.Equal(t, 0, code, "%s", output)
	assert.Contains(t, output, "lab.zip was not unpacked: it is damaged")
	assert.Contains(t, output, "Di Wu (4) matches no row")
	filled, err := os.ReadFile("in.csv")
	assert.NoError(t, err)
	assert.Equal(t, fmt.Sprintf(worksheet, "7.50", "0.00"), string(filled))
	feedback, err := os.ReadFile("fb/Ana Pop_1_assignsubmission_file_/feedback.txt")
	assert.NoError(t, err)
	assert.Contains(t, string(feedback), "Ana Pop: 3 of 4\nThe program that was graded is lab/a.toy.")
	leftBehind, _ := os.ReadDir(scratch)
	assert.Equal(t, 0, len(leftBehind))

	output, code = toy("", "grade", "cases", "all.zip", "--feedback", "fb.zip")
	assert.Equal(t, 0, code, "%s", output)
	archive, err := zip.OpenReader("fb.zip")
	assert.NoError(t, err)
	zippedFeedback, err := fs.ReadFile(archive, "Ana Pop_1_assignsubmission_file_/feedback.txt")
	assert.NoError(t, errors.Join(err, archive.Close()))
	assert.Equal(t, feedback, zippedFeedback)

	for _, flags := range []string{"-o all.zip", "--feedback all.zip", "--feedback x.zip -o x.zip", "-o marks.xlsx"} {
		output, code = toy("", strings.Fields("grade cases all.zip "+flags)...)
		assert.Equal(t, 2, code, "%s", output)
	}
}

// Each student hands in a zip file with a program, which runs on 30 cases.
func BenchmarkGradeADownload(b *testing.B) {
	const gcd = "while (b != 0) {rest = a - a / b * b; a = b; b = rest}\nPrint(a)"
	for _, students := range []int{300, 3000} {
		b.Run(fmt.Sprint(students, " students"), func(b *testing.B) {
			b.Chdir(b.TempDir())
			download := map[string]string{}
			for id := range students {
				name := fmt.Sprintf("Student_%d_assignsubmission_file/lab.zip", id)
				download[name] = zipped(b, map[string]string{"gcd.toy": gcd})
			}
			files := map[string]string{"all.zip": zipped(b, download)}
			for n := 1; n <= 30; n++ {
				name := fmt.Sprintf("cases/%d.case", n)
				files[name] = fmt.Sprintf("// flags: --set a=%d,b=%d\n// out: %d", 89*n, 55*n, n)
			}
			assert.NoError(b, os.CopyFS(".", mapFS(files)))
			for b.Loop() {
				output, _ := toy("", "grade", "cases", "all.zip", "--format", "csv", "--feedback", "feedback")
				assert.Equal(b, 30*students, strings.Count(output, "pass"))
			}
		})
	}
}

func TestUploadsThatDifferOnlyByCanvassSuffixGetAMarkOnlyIfTheyAgree(t *testing.T) {
	t.Chdir(t.TempDir())
	const right, wrong = "Print(2)", "Print(3)"
	const gradebook = "Student,ID,Lab (1)\nPoints Possible,,1\nAna,1,%s\nBo,2,\nCy,3,\nDi,4,%s\n"
	assert.NoError(t, os.CopyFS(".", mapFS(map[string]string{
		"cases/one.case": "// out: 2",
		"export.csv":     fmt.Sprintf(gradebook, "", ""),
		"all.zip": zipped(t, map[string]string{
			"ana_1_10_a.toy": right, "ana_1_11_a-1.toy": "Print(1 + 1)",
			"bo_2_99_a.toy": right, "bo_2_100_a-1.toy": wrong,
			"cy_3_30_lab.zip":   zipped(t, map[string]string{"a.toy": wrong}),
			"cy_3_31_lab-1.zip": zipped(t, map[string]string{"a.toy": right}),
			"di_4_40_a.toy":     right, "di_4_41_in-1.txt": "1", "di_4_42_in-2.txt": "2",
		}),
	})))
	output, code := toy("", strings.Fields("grade cases all.zip --name a.toy --gradebook export.csv --column Lab -o in.csv")...)
	assert.Equal(t, 0, code, "%s", output)
	assert.Contains(t, output, "a.toy gets 1, and a-1.toy gets 0; the results are those of a-1.toy")
	assert.Contains(t, output, "lab.zip gets 0, and lab-1.zip gets 1")
	filled, _ := os.ReadFile("in.csv")
	assert.Equal(t, fmt.Sprintf(gradebook, "1.00", "1.00"), string(filled))
}
