package report

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/trusted/text"
)

var (
	//go:embed page.css
	style string
	//go:embed tree.js
	treeScript string
	//go:embed svg.js
	svgScript string
	//go:embed page.js
	mapScript string
)

// page writes HTML. Every string argument is escaped, so text from a claim stays text.
type page struct{ io.Writer }

func (p page) printf(format string, args ...any) {
	for i, arg := range args {
		if s, ok := arg.(string); ok {
			args[i] = html.EscapeString(text.Printable(s))
		}
	}
	fmt.Fprintf(p, format, args...)
}

// head allows the page no resource, and no script but the one with a given digest.
const head = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
<title>tricover report</title>
`

// Write writes the page.
func Write(w io.Writer, sections []*Section) error {
	script := treeScript + svgScript + mapScript
	digest := sha256.Sum256([]byte(script))
	out := bufio.NewWriter(w)
	p := page{out}
	p.printf(head, base64.StdEncoding.EncodeToString(digest[:]))
	out.WriteString("<style>" + style + "</style>\n<h1>tricover report</h1>\n<nav>")
	for i, s := range sections {
		p.printf(`<a href="#claim%d">%s</a> `, i, s.name)
	}
	p.printf("</nav>\n")
	for i, s := range sections {
		p.printf("<section id=\"claim%d\">\n", i)
		out.Write(s.aboveNotes)
		if s.Notes != "" {
			p.printf("<pre class=\"trouble\">%s</pre>\n", s.Notes)
		}
		out.Write(s.belowNotes)
		p.printf("</section>\n")
	}
	out.WriteString("<script>" + script + "</script>\n</html>\n")
	return out.Flush()
}

// section writes the HTML of a drawing.
func (d *drawing) section() *Section {
	var above, below bytes.Buffer
	definitions, claim := splitStatement(d.claim.Statement())
	d.writeVerdict(page{&above})
	page{&above}.printf("<pre class=\"statement\">%s</pre>\n", claim)

	p, kinds := page{&below}, d.kinds()
	p.printf(`<div class="columns"><div class="map"></div><div>` + "\n")
	d.writeLegend(p, kinds)
	d.writeHistogram(p)
	p.printf("</div></div>\n")
	if definitions != "" {
		p.printf("<h3>Definitions</h3>\n<pre class=\"statement\">%s</pre>\n", definitions)
	}
	// The encoder writes <, > and & as escapes, so the data cannot end its element.
	// It cannot fail, since all numbers are finite.
	p.printf(`<script type="application/json">`)
	_ = json.NewEncoder(p).Encode(d.mapData(kinds))
	p.printf("</script>\n")
	// The name is copied because it is a part of the source's text.
	return &Section{name: strings.Clone(d.claim.Name()), aboveNotes: above.Bytes(), belowNotes: below.Bytes()}
}

// splitStatement cuts a statement before its last part, the claim.
func splitStatement(statement string) (definitions, claim string) {
	start := strings.LastIndex(statement, "\nclaim ") + 1
	return statement[:start], statement[start:]
}

func (d *drawing) writeVerdict(p page) {
	verdict := "proved"
	about := fmt.Sprintf("The checker accepts its certificate: %d boxes, depth %d.", d.tally.Boxes, d.tally.Depth)
	if d.result != nil {
		verdict = string(d.result.Status)
		about = "The map and the counts are of a survey of the whole domain. The rings mark the trouble."
	}
	p.printf("<h2>%s <span class=\"verdict %s\">%[2]s</span></h2>\n", d.claim.Name(), verdict)
	p.printf("<p>%s</p>\n<p>%s</p>\n", d.claim.Comment(), about)
}

// longLegend is how many rows fit beside the map.
const longLegend = 20

// writeLegend lists the routines in the claim's order. A long list is set in columns,
// and the routines without a leaf are folded away.
func (d *drawing) writeLegend(p page, kinds []kind) {
	var listed, unused []int
	long := len(kinds)-firstRoutine > longLegend
	for i, k := range kinds {
		switch isRoutine := i >= firstRoutine; {
		case d.tree.kinds[i], isRoutine && (k.leaves > 0 || !long):
			listed = append(listed, i)
		case isRoutine:
			unused = append(unused, i)
		}
	}
	class := "legend"
	if len(listed) > longLegend {
		class = "legend long"
	}
	p.printf("<h3>Leaves per routine</h3>\n<table class=\"%s\">\n", class)
	for _, i := range listed {
		d.writeLegendRow(p, i, kinds[i])
	}
	p.printf("</table>\n")
	if len(unused) > 0 {
		p.printf("<details><summary>%d without a leaf</summary><table class=\"legend long\">\n", len(unused))
		for _, i := range unused {
			d.writeLegendRow(p, i, kinds[i])
		}
		p.printf("</table></details>\n")
	}
}

func (d *drawing) writeLegendRow(p page, index int, k kind) {
	count := fmt.Sprint(k.leaves)
	if index == undecidedLeaf || index == falseLeaf {
		count = "" // these are no leaves of a proof
	}
	swatch := "background:" + k.Colour
	if !d.tree.kinds[index] {
		swatch = "visibility:hidden"
	}
	p.printf("<tr data-kind=\"%d\"><td><i style=\"%s\"></i>%s<td>%s\n", index, swatch, k.Name, count)
}

func (d *drawing) writeHistogram(p page) {
	const width, height, widestBar = 300.0, 110.0, 24.0
	const above, below = 16.0, 18.0 // room for the labels
	depths := d.tree.depths
	most, barWidth := slices.Max(depths), min(widestBar, width/float64(len(depths)))
	p.printf("<h3>Leaves per depth</h3>\n")
	p.printf(`<svg class="depths" role="img" aria-label="Leaves per depth" viewBox="0 %g %g %g" width="%[2]g">`,
		-above, width, above+height+below)
	for depth, count := range depths {
		if count > 0 {
			barHeight := max(1, height*float64(count)/float64(most))
			p.printf(`<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f"><title>depth %d: %d</title></rect>`,
				barWidth*float64(depth), height-barHeight, barWidth*0.9, barHeight, depth, count)
		}
	}
	const labelY = height + 15
	p.printf(`<path d="M0 %gH%g" stroke="#555"/>`, height, width)
	p.printf(`<text y="-5">most: %d</text><text y="%g">0</text>`, most, labelY)
	if deepest := len(depths) - 1; deepest > 0 {
		p.printf(`<text x="%.2f" y="%g" text-anchor="end">%d</text>`, barWidth*float64(len(depths)), labelY, deepest)
	}
	p.printf("</svg>\n")
}
