package radii

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTablesThatWereMisread(t *testing.T) {
	file := func(name string) string {
		data, err := os.ReadFile(filepath.Join("testdata", name+".csv"))
		require.NoError(t, err)
		return string(data)
	}
	for name, want := range map[string][]float64{
		"count": slices.Repeat([]float64{0.3}, 20), "page_footer": {20, 20},
		"rows_footer": {0.1, 0.1}, "year_footer": {0.1, 0.1}, "year_title": {0.1, 0.1},
	} {
		assert.Equal(t, want, read(t, file(name), Options{}).Radii, name)
	}
	for name, message := range map[string]string{
		"diameters":      `f:1: the column is headed "Ø", which means diameters`,
		"unlabelled_sum": "f:6: this row has no name, and 1.2 is the sum",
	} {
		_, err := tryToRead(file(name), Options{})
		assert.ErrorContains(t, err, message)
	}
	assert.Equal(t, []float64{0.4, 0.3}, read(t, file("diameters"), Options{Diameters: true}).Radii)
}

// cleanTables have two rows or more, and their radii.
var cleanTables = map[string][]float64{
	"name,radius\nA,0.5\nB,0.25\n":      {0.5, 0.25},
	"name,size\nA,0.5\nB,0.25\n":        {0.5, 0.25},
	"name,radius\nA,20\nB,30\n":         {20, 30},
	"id,radius\n1,20\n2,30\n":           {20, 30},
	"radius,name\n0.5,A\n0.25,B\n":      {0.5, 0.25},
	"A,0.5\nB,0.25\n":                   {0.5, 0.25},
	"Nr;Radius;Ort\n1;0,5;x\n2;1,5;y\n": {0.5, 1.5},
	"name\tr\nA\t0.5\nB\t2\n":           {0.5, 2},
	"name radius\nA 0.5\nB 0.25\n":      {0.5, 0.25},
	"name radius\nA 20\nB 30\n":         {20, 30},
	"radius\n0.5\n0.25\n":               {0.5, 0.25},
	"radius\n20\n30\n":                  {20, 30},
	"radius\n0,5\n0,25\n":               {0.5, 0.25},
	"0.5\n0.25\n":                       {0.5, 0.25},
	"0,5\n0,25\n":                       {0.5, 0.25},
}

// captions are known wherever they stand. Other text needs a blank line.
var (
	captions = []string{
		"Copyright 2026", "© 2026 Acme, Inc.", "Page 1", "Page 2 of 3", "Seite 1/2", "- 1 -", "1 of 2", "2 rows",
		"(2 rows)", "Total: 2 disks",
		"Printed on May 1, 2026", "Generated 2026-05-01 12:30", "Version 1.2", "Source: Acme, 2024", "----------",
	}
	prose = []string{"2026", "Acme 2026", "Acme Ltd., 2026", "Confidential", "End of report", `Disks for the 5" lid`,
		"Measured by the lab; not checked", "2026-05-01", "Measured in hall 3 by the night shift"}
)

func TestTextAroundATableChangesNothing(t *testing.T) {
	for table, want := range cleanTables {
		check := func(file string) { assert.Equal(t, want, read(t, file, Options{}).Radii, "%q", file) }
		lines := strings.SplitAfter(table, "\n")
		head, tail := strings.Join(lines[:len(lines)-2], ""), lines[len(lines)-2]
		header := strings.Join(lines[:len(lines)-3], "")
		for _, text := range slices.Concat(captions, prose) {
			check(text + "\n\n" + table)
			check(table + "\n" + text + "\n")
			check(text + "\n\n" + head + "\n" + text + "\n\n" + header + tail + "\nPage 2\n")
		}
		for _, text := range captions {
			check(text + "\n" + table + text + "\n")
			check(head + text + "\n" + tail)
		}
	}
}

func TestASpreadsheetPadsItsFooters(t *testing.T) {
	for _, footer := range []string{"Copyright 2026,,", "Page 1,,", "Checked by the lab,,", "Rows,2,", "Page,1,",
		"Acme,2026,"} {
		file := "Stock,,\nname,radius,colour\nA,0.5,red\nB,2,blue\n,,\n" + footer + "\n"
		assert.Equal(t, []float64{0.5, 2}, read(t, file, Options{}).Radii, footer)
	}
}

func TestADiskIsNeverTakenForText(t *testing.T) {
	for file, want := range map[string][]float64{
		"name,radius\nA,20\n\nB,30\n":                {20, 30},
		"name,radius\nA,1500\nB,900\n\nC,2000\n":     {1500, 900, 2000},
		"radius\n2000\n1999\n":                       {2000, 1999},
		"name,radius\nA,0.5\nB,2026\n":               {0.5, 2026},
		"name,radius,note\nA,20,page 3\nB,30,\n":     {20, 30},
		"name,radius\nVersion A,20\nVersion B,30\n":  {20, 30},
		"name,radius\n\"two\nlines\",20\nB,30\n":     {20, 30},
		"radius,name\n0.5,A\n0.25\n":                 {0.5, 0.25},
		"1\n\n0.5\n\n2\n":                            {1, 0.5, 2},
		"radius\n1\n2\n3\n":                          {1, 2, 3},
		"name,radius\nA,0.1\nB,0.2\nC,0.3\nD,0.6\n":  {0.1, 0.2, 0.3, 0.6},
		"n,radius\n1,0.5\n2,0.25\n":                  {0.5, 0.25},
		"diameter,radius\n1,0.5\n0.5,0.25\n":         {0.5, 0.25},
		"| name | r |\n|---|---|\n| A | 0.5 |\n":     {0.5},
		"Scale;1,5\n\nname;radius\nA;0,5\nB;0,25\n":  {0.5, 0.25},
		"```csv\nr,qty\n0.5,2.0\n```\n":              {0.5, 0.5},
		"radius;Anzahl\n0,5;2\n0,25;0\n1,5;1\n":      {0.5, 0.5, 1.5},
		"name,radius\nA,0.5\n,0.4\nC,0.25\n,0.125\n": {0.5, 0.4, 0.25, 0.125},
	} {
		assert.Equal(t, want, read(t, file, Options{}).Radii, "%q", file)
	}
}

func TestWhatIsInDoubtIsRefusedByName(t *testing.T) {
	for file, message := range map[string]string{
		"0.5\n0.25\n\n1\n":                             "f:4: 1 stands apart",
		"0.5\n0.25\nradius\n0.3\n":                     "f:1: \"0.5\" looks like a disk",
		"name,radius\nA,0.5\n\nB 0.25\n":               "f:4:",
		"name,radius\nA,0.5\n\nB,\n":                   "f:4: a radius is missing",
		"0.5\n0.25\n\nabout 0.8\n":                     "f:4:",
		"0.5\n0.25\n\n0.8 mm\n":                        "f:4:",
		"name,radius\nA,0.5\nB,0.2\nPage,1\n":          "f:4: \"Page\"",
		"radius\n0.3\n0.3\n0.3\n0.9\n":                 "f:5: 0.9 is the sum",
		"0.3\n0.4\n\n0.7\n":                            "f:4: this row stands apart, and 0.7 is the sum",
		"name,radius\nA,0.3\nB,0.3\nC,0.3\nAll,0.9":    "f:5: this row is named unlike the others, and 0.9 is the sum",
		"id,radius\n1,0.333\n2,0.333\n,0.67\n":         "f:4: this row has no name",
		"id,radius\n1,0.3\n2,0.3\n,0.6\n3,1\n4,1\n":    "f:4: this row has no name",
		"id,radius\n,0.7\n1,0.3\n2,0.4\n":              "f:2: this row has no name",
		"id,radius\n1,0.2\n2,0.4\n,0.3\n":              "is the mean",
		"name,radius\nA,0.3\nB,0.3\nΣ,0.6\n":           "f:4: \"Σ\"",
		"radius,n\n0.3,20\n":                           "f:1: the column \"n\" may say how many",
		"radius,number of holes\n0.3,4\n":              "--count 2",
		"radius,count\n0.3,2.5\n":                      "f:2: the count \"2.5\"",
		"radius,count\n0.3,99999999999\n":              "f:2: the counts add up to too many disks",
		"id,Durchmesser (mm)\n1,0.5\n":                 "means diameters",
		"Diameters in mm\n0.5\n0.4\n":                  "means diameters",
		"diameters\n0.5, 0.4\n":                        "means diameters",
		"name,⌀ (mm)\nA,0.5\n":                         "means diameters",
		"name,outer_dia\nA,0.5\n":                      "means diameters",
		"name,r^2\nA,0.5\n":                            "is headed \"r^2\"",
		"name,count\nA,5\n":                            "is headed \"count\"",
		"0.1\n0.1\n2026\n":                             "f:3: 2026 is far larger",
		"2026\n0.1\n0.1\n":                             "f:1: 2026 is far larger",
		"name,radius\nA,0.1\nB,0.1\n\nTel,5551234\n":   `f:5: "Tel" starts a block`,
		"4711\n\n0.1\n0.1\n":                           "f:1: 4711 stands apart",
		"radius\n20\n30\n\n1\n":                        "f:5: 1 stands apart",
		"All values are diameters\n\nname,size\nA,2\n": "f:1: this line speaks of diameters",
		"Copyright 2026\n":                             "no radius",
		"id,size\n1,5\n2,3\n\n1\n":                     "may be one number",
		"name,radius\nA,0.5\nnot measured\nB,0.25\n":   "f:3:",
	} {
		_, err := tryToRead(file, Options{})
		assert.ErrorContains(t, err, message, "%q", file)
	}
}

func TestTheReadingSaysWhatWasRead(t *testing.T) {
	for _, c := range []struct {
		file    string
		options Options
		want    string
	}{
		{"2026\n\nname,radius\nA,0.1\nB,0.1\n\nPage 1\n", Options{},
			"f: read 2 radii from column 2 (\"radius\"), lines 4 to 5\n" +
				"f:1: skipped \"2026\"\nf:7: skipped \"Page 1\"\n"},
		{"0.5 0.25\n", Options{}, "f: read 2 radii from line 1\n"},
		{"d;n\n1;3\n", Options{Diameters: true, Count: "n"},
			"f: read 3 radii from column 1 (\"d\"), line 2, as half of each diameter, " +
				"each as often as column 2 (\"n\") says\n"},
		{"r,count\n1,3\n", Options{Count: "none"}, "f: read 1 radius from column 1 (\"r\"), line 2\n"},
		{"1\n1\n2\n4\n", Options{},
			"f: read 4 radii from column 1, lines 1 to 4\n" +
				"f:4: warning: 4 is the sum of the rows above, and is read as a radius; " + ifNoDisk + "\n"},
		{"d\n1\n", Options{Column: "d"},
			"f: read 1 radius from column 1 (\"d\"), line 2\n" +
				"f:1: warning: the column is headed \"d\", and is read as radii; " +
				"to halve its values, add --diameters\n"},
	} {
		assert.Equal(t, c.want, read(t, c.file, c.options).String())
	}
}
