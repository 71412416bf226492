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

// WriteSVG draws the shape and the disks, coloured by routine, with a legend.
func (c *Covering) WriteSVG(w io.Writer) error {
	const size, border, legendWidth, rowHeight = 720.0, 24.0, 330.0, 32.0
	lo, hi := c.Shape.corners[0], c.Shape.corners[0]
	include := func(p Point, r float64) {
		lo, hi = Point{min(lo.X, p.X-r), min(lo.Y, p.Y-r)}, Point{max(hi.X, p.X+r), max(hi.Y, p.Y+r)}
	}
	for _, corner := range c.Shape.corners {
		include(corner, 0)
	}
	counts := map[string]int{}
	for _, d := range c.Disks {
		include(Point{d.X, d.Y}, min(d.R, 2*c.Shape.diameter()))
		counts[d.Routine]++
	}
	routines := slices.Sorted(maps.Keys(counts))
	scale := size / max(hi.X-lo.X, hi.Y-lo.Y)
	legendX := (hi.X-lo.X)*scale + 3*border
	width, height := legendX+legendWidth, max((hi.Y-lo.Y)*scale, rowHeight*float64(len(routines)+4))+2*border
	at := func(p Point) (x, y float64) { return border + (p.X-lo.X)*scale, border + (hi.Y-p.Y)*scale }

	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f" font-family="sans-serif" font-size="19">`+"\n", width, height)
	fmt.Fprintf(out, "<title>A covering by %d disks</title>\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", len(c.Disks))
	// The largest go first, so that the small ones stay visible.
	disks := slices.SortedStableFunc(slices.Values(c.Disks), func(a, b Disk) int { return cmp.Compare(b.R, a.R) })
	out.WriteString(`<g fill-opacity="0.45">` + "\n")
	for _, d := range disks {
		x, y := at(Point{d.X, d.Y})
		r := min(d.R*scale, 10*size)
		fmt.Fprintf(out, `<circle cx="%.2f" cy="%.2f" r="%.2f" fill="%s" stroke="%[4]s" stroke-width="%.2g"/>`+"\n",
			x, y, r, palette.Colour(slices.Index(routines, d.Routine)), min(1.5, r/8))
	}
	out.WriteString("</g>\n" + `<polygon fill="none" stroke="#111" stroke-width="2.5" stroke-linejoin="round" points="`)
	for _, corner := range c.Shape.corners {
		x, y := at(corner)
		fmt.Fprintf(out, "%.2f,%.2f ", x, y)
	}
	out.WriteString(`"/>` + "\n")
	y := border + rowHeight/2
	label := func(indent float64, text string) {
		fmt.Fprintf(out, `<text x="%.0f" y="%.0f" fill="#111">%s</text>`+"\n", legendX+indent, y+7, html.EscapeString(text))
		y += rowHeight
	}
	for i, routine := range routines {
		fmt.Fprintf(out, `<rect x="%.0f" y="%.0f" width="20" height="20" rx="10" fill="%s" fill-opacity="0.45" stroke="%[3]s" stroke-width="1.5"/>`+"\n", legendX, y-10, palette.Colour(i))
		label(30, fmt.Sprintf("%s (%d)", routine, counts[routine]))
	}
	y += rowHeight / 2
	label(0, fmt.Sprintf("weight %.6g", c.Weight))
	label(0, fmt.Sprintf("critical weight %.6g", c.Shape.CriticalWeight()))
	if c.Status == Covered {
		label(0, "covered, and verified")
	} else {
		label(0, "not covered")
	}
	out.WriteString("</svg>\n")
	return out.Flush()
}
