package radii

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func tryToRead(file string, options Options) (*Reading, error) {
	options.MaxDisks = 1000
	return Read("f", []byte(file), options)
}

func read(t *testing.T, file string, options Options) *Reading {
	t.Helper()
	reading, err := tryToRead(file, options)
	if !assert.NoError(t, err, "%q", file) {
		return new(Reading)
	}
	return reading
}

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, file := range []string{
		"0.5\n0.25\n1.5\n", "\ufeff0.5\r\n\r\n0.25\r\n1.5", "radius\r0.5\r0.25\r1.5\r",
		"My disks, 2024\n\nr (m)\n.5\n2.5e-1\n+1.5\n",
		"# comment\n0.5\n0.25\n1.5\n", "0.5, 0.25, 1.5\n", "0.5 0.25 1.5", "0,5 0,25 1,5", "0,5\n0,25\n1,5\n",
		"0,5;0,25;1,5",
		"id,radius\n1,0.5\n,\n2,0.25\n3,1.5\n", "Title;;\nNr;Radius;Farbe\n1;0,5;rot\n2;0,25;gr\xfcn\n;;\n3;1,5;blau\n",
		"sep=;\nr;x\n0,5;1\n0,25;2\n1,5;3\n", "name,size\na,\"0,5\"\nb,\"0,25\"\nc,\"1,5\"\n",
		"x\tr\n7\t0.5\n8\t0.25\n9\t1.5\n",
		"\xff\xfe0\x00.\x005\x00\n\x000\x00.\x002\x005\x00\n\x001\x00.\x005\x00", "3 disks\n0.5,\n0.25,\n1.5,\n",
		"\"0,5\"\n\"0,25\"\n\"1,5\"\n",
		"id,radius\n,mm\n1,0.5\n2,0.25\n3,1.5\n", "id radius\n1 0.5\n2 0.25\n3 1.5\n",
		"radius\n 0.5\u00a0\n0.25\t\n1.5\n",
		"radius\n(mm)\n0.5\n0.25\n1.5\n", "Radius of each disk\nsize\n0.5\n0.25\n1.5\n",
		"Table 3.1\n\n0.5\n0.25\n1.5\n", "Run of 21.12.2026\n0.5\n0.25\n1.5\n",
		"name,size\n-,-\na,0.5\nb,0.25\nc,1.5\n", "#TODO\n0.5\n0.25\n1.5\n", "#,radius\n1,0.5\n2,0.25\n3,1.5\n",
		"Disks,\nname,size\na,0.5\nb,0.25\nc,1.5\n", "Version 1.2\nradius\n0.5\n0.25\n1.5\n",
	} {
		assert.Equal(t, []float64{0.5, 0.25, 1.5}, read(t, file, Options{}).Radii, "%q", file)
	}
}

func TestFaultsNameTheLine(t *testing.T) {
	for file, message := range map[string]string{
		"0.5\n-1\n": "f:2: the radius -1 is negative", "NaN\n0.5\n": "f:1: \"NaN\" is not a number",
		"0.5\n\ninf\n": "f:3: the radius inf is infinite",
		"0.5x\n0.4\n":  "f:1:", "O.5\n0.4\n": "f:1:", "0.5\nabc\n0.4\n": "f:2:", "radius\n": "no radius",
		"0.5\n1e999\n": "f:2:",
		"1,5\n2,3\n":   "f:1: \"1,5\" may be", "0,5\n1,3\n2,4\n": "two columns", "1,0.5\n2,0.4\n": "f:1: 2 columns",
		"0.5\n0,4\n":    "f:2:",
		"diameter\n1\n": "f:1: the column is headed", "id,radius\n1,0.5\n2,\n": "f:3: a radius is missing",
		"id,radius\n1,0,5\n":            "f:2: this row has 3",
		"id,radius\n1,0.5\nTotal,0.5\n": "f:3: \"Total\" looks like a summary", "id\n1\n2\n": "headed",
		"radius\n1,234\n": "thousands", "id;r\n1;1.234\n": "thousands", "0.5\n0.4\nTotal\n": "f:3:",
	} {
		_, err := tryToRead(file, Options{})
		assert.ErrorContains(t, err, message, "%q", file)
	}
}

func TestADamagedRadiusIsNeverTakenForATitleOrAComment(t *testing.T) {
	for _, damaged := range []string{"#DIV/0!", "#N/A", "#NAME?", "about 0.8", "<0.8", "０．８"} {
		for file, line := range map[string]string{
			"@\n0.35\n": "f:1:", "0.35\n@\n0.2\n": "f:2:", "radius\n@\n0.35\n": "f:2:",
			"name,radius\nA,@\nB,0.35\n": "f:2:", "name,size\nA,@\nB,0.35\n": "f:2:", "A,@\nB,0.35\n": "f:1:",
		} {
			file = strings.Replace(file, "@", damaged, 1)
			_, err := tryToRead(file, Options{})
			assert.ErrorContains(t, err, line, "%q", file)
		}
	}
	for _, file := range []string{"name,radius\nA,\nB,0.35\n", "name,size\nA,\nB,0.35\n",
		"name,size,colour\nA,,red\nB,?,red\nC,0.35,blue\n", "name,radius\nm,?\nB,0.35\n",
		"radius (mm)\n?\n0.35\n", "name;radius\nA;unknown\nB;\nC;0,35\n"} {
		_, err := tryToRead(file, Options{})
		assert.ErrorContains(t, err, "f:2:", "%q", file)
	}
}

func TestOptionsSettleWhatIsOpen(t *testing.T) {
	assert.Equal(t, []float64{1.5, 2.3}, read(t, "1,5\n2,3\n", Options{Decimal: ','}).Radii)
	assert.Equal(t, []float64{5, 3}, read(t, "1,5\n2,3\n", Options{Column: "2"}).Radii)
	assert.Equal(t, []float64{5, 3}, read(t, "id,radius\n1,5\n2,3\n", Options{}).Radii)
	assert.Equal(t, []float64{2}, read(t, "a,b\n1,2\n", Options{Column: "B"}).Radii)
}
