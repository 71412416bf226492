package cover

import (
	"bufio"
	"cmp"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"

	"github.com/tricover/tricover/internal/report/palette"
)

// The measures of a picture, in pixels.
const (
	plotSize    = 720.0
	border      = 24.0
	legendWidth = 330.0
	rowHeight   = 32.0
)

// picture is a covering that is being drawn.
type picture struct {
	*Covering
	out      *bufio.Writer
	lo, hi   Point          // the corners of what is shown
	scale    float64        // pixels to a unit of length
	routines []string       // in the order of their colours
	counts   map[string]int // of the disks of each routine
}

// WriteSVG draws the shape and the disks, coloured by routine, with a legend.
func (c *Covering) WriteSVG(w io.Writer) error {
	p := newPicture(c, w)
	legendX := (p.hi.X-p.lo.X)*p.scale + 3*border
	legendHeight := rowHeight * float64(len(p.routines)+4) // with a gap, and three lines of text
	width, height := legendX+legendWidth, max((p.hi.Y-p.lo.Y)*p.scale, legendHeight)+2*border
	p.line(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f"`+
		` font-family="sans-serif" font-size="19">`, width, height)
	p.line("<title>A covering by %d disks</title>", len(c.Disks))
	p.line(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	p.drawDisks()
	p.drawShape()
	p.drawLegend(legendX)
	p.line("</svg>")
	return p.out.Flush()
}

func newPicture(c *Covering, w io.Writer) *picture {
	first := c.Shape.corners[0]
	p := &picture{Covering: c, out: bufio.NewWriter(w), lo: first, hi: first, counts: map[string]int{}}
	for _, corner := range c.Shape.corners {
		p.include(corner, 0)
	}
	largestShown := 2 * c.Shape.diameter() // a larger disk is cut off, so that the shape stays visible
	for _, d := range c.Disks {
		p.include(Point{d.X, d.Y}, min(d.R, largestShown))
		p.counts[d.Routine]++
	}
	p.routines = slices.Sorted(maps.Keys(p.counts))
	p.scale = plotSize / max(p.hi.X-p.lo.X, p.hi.Y-p.lo.Y)
	return p
}

func (p *picture) include(centre Point, r float64) {
	p.lo = Point{min(p.lo.X, centre.X-r), min(p.lo.Y, centre.Y-r)}
	p.hi = Point{max(p.hi.X, centre.X+r), max(p.hi.Y, centre.Y+r)}
}

// at returns a point's pixel, where y goes downward.
func (p *picture) at(q Point) (x, y float64) {
	return border + (q.X-p.lo.X)*p.scale, border + (p.hi.Y-q.Y)*p.scale
}

func (p *picture) line(format string, args ...any) {
	fmt.Fprintf(p.out, format, args...)
	p.out.WriteByte('\n')
}

// drawDisks starts with the largest, so that the small ones stay visible.
func (p *picture) drawDisks() {
	disks := slices.Clone(p.Disks)
	slices.SortStableFunc(disks, func(a, b Disk) int { return cmp.Compare(b.R, a.R) })
	p.line(`<g fill-opacity="0.45">`)
	for _, d := range disks {
		x, y := p.at(Point{d.X, d.Y})
		r := min(d.R*p.scale, 10*plotSize)
		colour := palette.Colour(slices.Index(p.routines, d.Routine))
		p.line(`<circle cx="%.2f" cy="%.2f" r="%.2f" fill="%s" stroke="%[4]s" stroke-width="%.2g"/>`,
			x, y, r, colour, min(1.5, r/8))
	}
	p.line("</g>")
}

func (p *picture) drawShape() {
	points := ""
	for _, corner := range p.Shape.corners {
		x, y := p.at(corner)
		points += fmt.Sprintf("%.2f,%.2f ", x, y)
	}
	p.line(`<polygon fill="none" stroke="#111" stroke-width="2.5" stroke-linejoin="round" points="%s"/>`, points)
}

func (p *picture) drawLegend(x float64) {
	y := border + rowHeight/2
	addRow := func(indent float64, text string) {
		p.line(`<text x="%.0f" y="%.0f" fill="#111">%s</text>`, x+indent, y+7, html.EscapeString(text))
		y += rowHeight
	}
	for i, routine := range p.routines {
		p.line(`<rect x="%.0f" y="%.0f" width="20" height="20" rx="10" fill="%s" fill-opacity="0.45"`+
			` stroke="%[3]s" stroke-width="1.5"/>`, x, y-10, palette.Colour(i))
		addRow(30, fmt.Sprintf("%s (%d)", routine, p.counts[routine]))
	}
	y += rowHeight / 2
	addRow(0, fmt.Sprintf("weight %.6g", p.Weight))
	addRow(0, fmt.Sprintf("critical weight %.6g", p.Shape.CriticalWeight()))
	if p.Status == Covered {
		addRow(0, "covered, and verified")
	} else {
		addRow(0, "not covered")
	}
}
