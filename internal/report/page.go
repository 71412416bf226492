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
	"math"
	"slices"

	"github.com/tricover/tricover/internal/certificate"
	"github.com/tricover/tricover/internal/exact"
	"github.com/tricover/tricover/internal/goal"
	"github.com/tricover/tricover/internal/palette"
	"github.com/tricover/tricover/internal/text"
)

var (
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// kind is a row of the legend.
type kind struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
	leaves int64
}

type variable struct {
	Name string  `json:"name"`
	Lo   float64 `json:"lo"`
	Hi   float64 `json:"hi"`
}

// mapData is what page.js draws.
type mapData struct {
	Claim     string         `json:"claim"`
	Variables []variable     `json:"variables"`
	Kinds     []kind         `json:"kinds"`
	Nodes     []byte         `json:"nodes"`
	Cuts      []byte         `json:"cuts"`
	Trouble   [][][2]float64 `json:"trouble"` // boxes to mark
}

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

func (s *Section) kinds() []kind {
	routines := s.claim.Goal().Routines
	kinds := []kind{undecidedLeaf: {"undecided", "#FFFFFF", 0}, falseLeaf: {"the claim is false", "#000000", 0}, casesLeaf: {goal.Cases, "#777777", s.tally.Leaves(certificate.AllRoutines)}}
	greys, colours := 0, 0
	for r, routine := range routines {
		k := kind{routine.Name, "#FFFFFF", s.tally.Leaves(r)}
		if routine.Assumption {
			k.Name, k.Colour = routine.Name+" is false", []string{"#E4E4E4", "#C8C8C8", "#ADADAD"}[greys%3]
			greys++
		} else if k.leaves > 0 {
			k.Colour = palette.Colour(colours)
			colours++
		}
		kinds = append(kinds, k)
	}
	return kinds
}

func (s *Section) write(p page, index int) error {
	verdict, about := "proved", fmt.Sprintf("The checker accepts its certificate: %d boxes, depth %d.", s.tally.Boxes, s.tally.Depth)
	if s.result != nil {
		verdict, about = string(s.result.Status), "The map and the counts are of a survey of the whole domain. The rings mark the trouble."
	}
	p.printf("<section id=\"claim%d\">\n<h2>%s <span class=\"verdict %s\">%[3]s</span></h2>\n<p>%s</p>\n<p>%s</p>\n", index, s.claim.Name(), verdict, s.claim.Comment(), about)
	if s.notes != "" {
		p.printf("<pre class=\"trouble\">%s</pre>\n", s.notes)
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
	p.printf("</div></div>\n<h3>Statement</h3>\n<pre class=\"statement\">%s</pre>\n<script type=\"application/json\">", s.claim.Statement())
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

// maxMarks bounds the remaining boxes that a map marks; they are thinned evenly.
const maxMarks = 500

func finite(x float64) float64 { return max(-math.MaxFloat64/4, min(x, math.MaxFloat64/4)) }

func (s *Section) mapData(kinds []kind) mapData {
	data := mapData{s.claim.Name(), []variable{}, kinds, s.tree.nodes, append([]byte{}, s.tree.cuts...), [][][2]float64{}}
	for _, v := range s.claim.Goal().Variables {
		data.Variables = append(data.Variables, variable{v.Name, finite(exact.Bounds(v.Lo).Down), finite(exact.Bounds(v.Hi).Up)})
	}
	if s.result == nil {
		return data
	}
	var point [][2]float64
	for _, c := range s.result.Counterexample {
		point = append(point, [2]float64{finite(c.Near), finite(c.Near)})
	}
	if point != nil {
		data.Trouble = append(data.Trouble, point)
	}
	for remaining, i := s.result.Remaining, 0; i < len(remaining); i += 1 + len(remaining)/maxMarks {
		var box [][2]float64
		for v := range remaining[i].Lo {
			box = append(box, [2]float64{finite(remaining[i].Lo[v]), finite(remaining[i].Hi[v])})
		}
		data.Trouble = append(data.Trouble, box)
	}
	return data
}
