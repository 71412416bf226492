package main

import (
	"fmt"
	"math/cmplx"
	"strings"
	"unicode/utf8"
)

// point is a point of the plane, with y upward.
type point = complex128

// canvas collects the elements of an SVG picture.
type canvas struct {
	lo, hi       point // the corners of what is shown
	shapes, text strings.Builder
}

// pixels is how many make a unit of length.
const pixels = 280

// The look of a disk, of a piece that induction covers, and of lines.
const (
	firstDisk  = `fill="#0072B2" fill-opacity="0.16" stroke="#0072B2" stroke-width="1.5"`
	secondDisk = `fill="#009E73" fill-opacity="0.16" stroke="#009E73" stroke-width="1.5"`
	piece      = `fill="#E69F00" fill-opacity="0.45"`
	outline    = `fill="none" stroke="#111" stroke-width="2" stroke-linejoin="round"`
	thin       = `fill="none" stroke="#111" stroke-width="1"`
	dashed     = `fill="none" stroke="#555" stroke-width="1" stroke-dasharray="5 4"`
)

func (c *canvas) at(p point) (x, y float64) {
	return pixels * real(p-c.lo), pixels * imag(c.hi-p)
}

// polygon draws a line if it is given two corners.
func (c *canvas) polygon(look string, corners ...point) {
	element, points := "polygon", []string{}
	if len(corners) == 2 {
		element = "polyline"
	}
	for _, p := range corners {
		x, y := c.at(p)
		points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
	}
	fmt.Fprintf(&c.shapes, "<%s points=%q %s/>\n", element, strings.Join(points, " "), look)
}

func (c *canvas) circle(look string, centre point, radius float64) {
	x, y := c.at(centre)
	fmt.Fprintf(&c.shapes, `<circle cx="%.1f" cy="%.1f" r="%.1f" %s/>`+"\n", x, y, pixels*radius, look)
}

// label centres a text at a point.
func (c *canvas) label(text string, p point) {
	x, y := c.at(p)
	fmt.Fprintf(&c.text, `<text x="%.1f" y="%.1f">%s</text>`+"\n", x, y+6, text)
}

// mark draws a point, with its name in some direction.
func (c *canvas) mark(name string, p, direction point) {
	c.circle(`fill="#111"`, p, 0.01)
	c.label(name, along(p, p+direction, 0.06))
}

// angle draws and names the angle at a corner, between two other points.
func (c *canvas) angle(name string, corner, p, q point) {
	const radius = 0.1
	from, to := along(corner, p, radius), along(corner, q, radius)
	if cmplx.Phase((to-corner)/(from-corner)) < 0 {
		from, to = to, from
	}
	x0, y0 := c.at(from)
	x1, y1 := c.at(to)
	const arc = `<path d="M%.1f %.1fA%.0f %.0[3]f 0 0 0 %.1f %.1f" %s/>` + "\n"
	fmt.Fprintf(&c.shapes, arc, x0, y0, pixels*radius, x1, y1, thin)
	// A longer name stands farther from the arc.
	toName := radius + 0.035 + 0.025*float64(utf8.RuneCountInString(name))
	c.label(name, along(corner, (from+to)/2, toName))
}

func (c *canvas) svg(title string) string {
	size := (c.hi - c.lo) * pixels
	const start = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f">`
	return fmt.Sprintf(start+`
<title>%s</title>
<rect width="100%%" height="100%%" fill="#fff"/>
%s<g font-family="serif" font-size="18" text-anchor="middle" fill="#111">
%s</g>
</svg>
`, real(size), imag(size), title, &c.shapes, &c.text)
}

// along returns the point at some distance from p, toward q.
func along(p, q point, distance float64) point {
	return p + (q-p)*complex(distance/cmplx.Abs(q-p), 0)
}
