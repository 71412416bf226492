package radii

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func sample(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(data)
}

func TestTablesAsProgramsWriteThem(t *testing.T) {
	for _, file := range []string{
		sample(t, "hash_row.txt"), sample(t, "r_write_table.txt"), sample(t, "units.csv"),
		// R
		"\"name\" \"radius\"\n\"1\" \"big lid\" 0.8\n\"4\" \"cup\" 0.35\n\"9\" \"pan\" 0.25\n",
		"\"radius\",\"x\"\n\"1\",0.8,3\n\"2\",0.35,4\n\"3\",0.25,5\n",
		"\"\";\"radius\"\n\"1\";0,8\n\"2\";0,35\n\"3\";0,25\n",
		"radius\tx\n1\t0.8\ta\n2\t0.35\tb\n3\t0.25\tc\n",
		"\"radius\"\n\"a\" 0,8\n\"b\" 0,35\n\"c\" 0,25\n",
		// pandas and NumPy
		"   radius  x\n0    0.80  3\n1    0.35  4\n2    0.25  5\n\n[3 rows x 2 columns]\n",
		",radius\n0,0.8\n1,0.35\n2,0.25\n",
		"# x y r\n1 2 0.8\n3 4 0.35\n5 6 0.25\n",
		"# x,radius\n1,8.0e-01\n3,3.5e-01\n5,2.5e-01\n",
		// Units
		"0.8mm\n0.35mm\n0.25mm\n",
		"Name;Radius\nA;0,8 cm\nB;0,35 cm\nC;0,25 cm\n",
		"name radius\nA 0.8 mm\nB 0.35 mm\nC 0.25 mm\n",
		"name radius (mm) x\nA 0.8 1\nB 0.35 2\nC 0.25 3\n",
		"radius, mm\n0,8\n0,35\n0,25\n",
		// Others
		"A 0,8\nB 0,35\nC 0,25\n",
		"name radius\nA 0,8\nB 0,35\nC 0,25\n",
		"Имя;Радиус\nА;0,8\nБ;0,35\nВ;0,25\n",
		"apex,30\nbase,1\n\nname,radius\nA,0.8\nB,0.35\n\nC,0.25\n",
		"Disk 1\t0.8\nDisk 2\t0.35\nDisk 3\t0.25\n",
	} {
		reading := read(t, file, Options{})
		assert.Equal(t, []float64{0.8, 0.35, 0.25}, reading.Radii, "%q", file)
		assert.Empty(t, reading.warnings, "%q", file)
	}
}

func TestWhatTwoSignsSpeakAgainstIsRefused(t *testing.T) {
	for _, c := range []struct{ file, message string }{
		{sample(t, "german_thousands.csv"), `f:2: the '.' in "1.200" may be a decimal mark or group thousands`},
		{sample(t, "numpy_diameter.txt"), `f:1: the column is headed "diameter", which means diameters`},
		{sample(t, "russian_diameter.csv"), `f:1: the column is headed "Диаметр", which means diameters`},
		{sample(t, "params_below.csv"), `f:6: "apex angle" starts a block that is unlike the table above`},
		{sample(t, "stddev.csv"), "f:6: this row is named unlike the others, and 0.252 is the standard deviation"},
		{sample(t, "subtotals.csv"), `f:4: "A Total" looks like a summary`},
		{"g;r\nA;0,4\nA;0,3\nA Yhteensä;0,7\nB;0,2\n", "f:4: this row is named unlike the others, and 0,7 is the sum"},
		{"name,r\n合計,0.9\nA,0.4\nB,0.5\n",
			"f:2: this row is named unlike the others, and 0.9 is the sum of the rows below"},
		{"name,r\ncup,0.4\nlid,0.5\n\nИтого,0.9\n", "f:5: this row stands apart, and 0.9 is the sum"},
		{"name;r\nA;1,200\nB;800\n", "f:2: the ',' in \"1,200\" may be"},
		{"r\n0.8 mm\n3 cm\n", `f:3: the unit of "3 cm" is not that of the first radius`},
		{"r,unit\n0.8,mm\n3,cm\n", `f:3: the unit of "3 cm"`},
		{"A 1,26\nB 2,82\n", "may be one number with a decimal comma"},
		{"A 1,5\nB 3,2\n", "f:1: \"A 1,5\" may be one number with a decimal comma"},
		{"outer radius x\n0.5 3\n0.4 7\n", "f:2: 2 columns hold numbers"},
		{"apex;30\nbase;1\n\n72\n46\n", "f:1: 2 columns hold numbers"},
		{"[0.8, 0.35, 0.25]\n", "f:1: 3 columns hold numbers"},
		{"Radius\n1 200\n2 500\n", "f:2: 2 columns hold numbers"},
		{"diameter,0.8\n", "f:1: this line speaks of diameters"},
	} {
		_, err := tryToRead(c.file, Options{})
		assert.ErrorContains(t, err, c.message, "%q", c.file)
	}
}

func TestWhatOneSignSpeaksAgainstIsWarnedOf(t *testing.T) {
	for _, c := range []struct{ file, line, doubt string }{
		{"nimi;halkaisija\nA;0,8\n", "1", `the heading "halkaisija" is not known to mean a radius`},
		{"# átmérő\n0.8\n0.3\n", "1", `the heading "átmérő" is not known`},
		{"# outer width\n0.8\n0.3\n", "1", `the heading "outer width" is not known`},
		{"name,r\ncup,0.3\nlid,0.2\napex,30\nbase,1\n", "4", "30 is far larger than other radii"},
		{"name,2r\nA,0.8\n", "1", `the heading "2r" is not known`},
		{"\"\",\"x\"\n\"1\",0.8\n\"2\",0.3\n", "1", `the heading "x" is not known`},
		{"# these are all diameters\n0.8\n", "1", "this line speaks of diameters"},
		{"name,r\ncup,0.3\nlid,0.2\n\nscale,2\n", "5", `"scale,2" stands apart`},
		{"name,r\nA,0.3\nB,0.2\napex angle,30\n", "4", `"apex angle,30" is named unlike the others`},
		{"r\n0.3\n0.2\n\n2.5\n30.5\n", "5", `"2.5" stands apart`},
		{"name,r\ncup,0.4\nlid,0.3\nKitchen,0.7\nnut,0.2\n", "4", "0.7 is the sum of the rows above"},
		{"name,r\ncup,0.6\nlid,0.3\nnut,0.1\nÉcart,0.252\n", "5", "0.252 is the standard deviation"},
		{"name,r\ncup,0.6\nlid,0.3\nMax,0.6\n", "4", `"Max,0.6" is named unlike the others`},
		{"name r\ncup 0.6\n#lid 0.3\n", "3", `"#lid 0.3" has the shape of a row, but is skipped`},
		{"name,r\ncup,0.6\n#lid,0.3\n", "3", `"#lid,0.3" is named unlike the others`},
		{"r\n1.125\n2\n", "2", `the '.' in "1.125" may be a decimal mark`},
	} {
		assert.Contains(t, read(t, c.file, Options{}).String(), "f:"+c.line+": warning: "+c.doubt, "%q", c.file)
	}
}

func TestTheRemediesWork(t *testing.T) {
	german := sample(t, "german_thousands.csv")
	assert.Equal(t, []float64{1200, 800, 350}, read(t, german, Options{Decimal: ','}).Radii)
	assert.Equal(t, []float64{1.2, 800, 350}, read(t, german, Options{Decimal: '.'}).Radii)
	assert.Equal(t, []float64{1200.5, 80}, read(t, "r\n\"1,200.5\"\n80\n", Options{Decimal: '.'}).Radii)
	assert.Equal(t, []float64{0.4, 0.175, 0.125},
		read(t, sample(t, "numpy_diameter.txt"), Options{Diameters: true}).Radii)
	assert.Equal(t, []float64{0.6, 0.3, 0.1},
		read(t, strings.Replace(sample(t, "stddev.csv"), "Std", "# Std", 1), Options{}).Radii)
	assert.Empty(t, read(t, "name,size\nA,0.8\n", Options{Column: "size"}).warnings)
}

func TestTheShortCutReadsWhatTheFullWayDoes(t *testing.T) {
	list := strings.Repeat("0.5\n1.234\n3.\n2.5e-05\n", sampleLines)
	require.NotNil(t, longBareList(list))
	assert.Equal(t, read(t, list, Options{Column: "1"}).Radii, read(t, list, Options{}).Radii)
	assert.Contains(t, read(t, strings.Repeat("0.5\n", 2000)+"1000.0\n", Options{}).String(),
		"f:2001: warning: 1000.0 is the sum")
}

func FuzzAnyTextIsReadOrRefused(f *testing.F) {
	for _, seed := range []string{"0radius\n\" m\tm\n", "0ame,Radius,Diameter\n#1\n", "sep=\"\n1\n", "#\n1\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		reading, err := tryToRead(file, Options{})
		if err != nil {
			return
		}
		for _, radius := range reading.Radii {
			assert.True(t, radius >= 0 && radius <= math.MaxFloat64, "%q gives %v", file, radius)
		}
	})
}
