package report

import (
	"bufio"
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
	//go:embed page.js
	mapScript string
)

// page writes HTML. Every string argument is escaped, so text from a claim stays text.
type page struct{ *bufio.Writer }

func (p page) printf(format string, args ...any) {
	for i, arg := range args {
		if s, ok := arg.(string); ok {
			args[i] = html.EscapeString(text.Printable(s))
		}
	}
	fmt.Fprintf(p, format, args...)
}

// Write writes the page.
func Write(w io.Writer, sections []*Section) error {
	script := treeScript + mapScript
	p, digest := page{bufio.NewWriter(w)}, sha256.Sum256([]byte(script))
	p.printf(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
<title>tricover report</title>
`, base64.StdEncoding.EncodeToString(digest[:]))
	p.WriteString("<style>" + style + "</style>\n<h1>tricover report</h1>\n<nav>")
	for i, s := range sections {
		p.printf(`<a href="#claim%d">%s</a> `, i, s.claim.Name())
	}
	p.WriteString("</nav>\n")
	for i, s := range sections {
		if err := s.write(p, i); err != nil {
			return err
		}
	}
	p.WriteString("<script>" + script + "</script>\n</html>\n")
	return p.Flush()
}

func (s *Section) write(p page, index int) error {
	verdict, about := "proved", fmt.Sprintf("The checker accepts its certificate: %d boxes, depth %d.", s.tally.Boxes, s.tally.Depth)
	if s.result != nil {
		verdict, about = string(s.result.Status), "The map and the counts are of a survey of the whole domain. The rings mark the trouble."
	}
	p.printf("<section id=\"claim%d\">\n<h2>%s <span class=\"verdict %s\">%[3]s</span></h2>\n<p>%s</p>\n<p>%s</p>\n", index, s.claim.Name(), verdict, s.claim.Comment(), about)
	statement := s.claim.Statement()
	start := strings.LastIndex("\n"+statement, "\nclaim ")
	definitions, claim := statement[:max(start, 0)], statement[max(start, 0):]
	p.printf("<pre class=\"statement\">%s</pre>\n", claim)
	if s.Notes != "" {
		p.printf("<pre class=\"trouble\">%s</pre>\n", s.Notes)
	}
	p.printf("<div class=\"columns\"><div class=\"map\"></div><div>\n<h3>Leaves per routine</h3>\n<table>\n")
	kinds := s.kinds()
	for i, k := range kinds {
		if i >= firstRoutine || s.tree.kinds[i] {
			count := fmt.Sprint(k.leaves)
			if i <= falseLeaf {
				count = ""
			}
			swatch := "background:" + k.Colour
			if !s.tree.kinds[i] {
				swatch = "visibility:hidden"
			}
			p.printf("<tr><td><i style=\"%s\"></i>%s<td>%s\n", swatch, k.Name, count)
		}
	}
	p.printf("</table>\n<h3>Leaves per depth</h3>\n")
	s.writeHistogram(p)
	p.printf("</div></div>\n")
	if definitions != "" {
		p.printf("<h3>Definitions</h3>\n<pre class=\"statement\">%s</pre>\n", definitions)
	}
	p.printf(`<script type="application/json">`)
	// The encoder writes <, > and & as escapes, so the data cannot end its element.
	err := json.NewEncoder(p).Encode(s.mapData(kinds))
	p.printf("</script>\n</section>\n")
	return err
}

func (s *Section) writeHistogram(p page) {
	const width, height = 300.0, 110.0
	depths := s.tree.depths
	most, bar := slices.Max(depths), min(24, width/float64(len(depths)))
	p.printf(`<svg class="depths" role="img" aria-label="Leaves per depth" viewBox="0 -16 %g %g" width="%[1]g">`, width, height+34)
	for depth, count := range depths {
		if count > 0 {
			tall := max(1, height*float64(count)/float64(most))
			p.printf(`<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f"><title>depth %d: %d</title></rect>`, bar*float64(depth), height-tall, bar*0.9, tall, depth, count)
		}
	}
	p.printf(`<path d="M0 %gH%g" stroke="#555"/><text y="-5">most: %d</text><text y="%g">0</text>`, height, width, most, height+15)
	if len(depths) > 1 {
		p.printf(`<text x="%.2f" y="%g" text-anchor="end">%d</text>`, bar*float64(len(depths)), height+15, len(depths)-1)
	}
	p.printf("</svg>\n")
}
