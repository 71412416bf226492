// Figures draws the labelled figures of the proof in beyond.md, to scale, into the directory given.
package main

import (
	"log"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
)

const degree = math.Pi / 180

// The standard triangle.
const (
	alpha, beta, gamma       = 42 * degree, 61 * degree, 77 * degree
	cornerB, cornerC   point = 0, 1
)

var (
	cornerA = cmplx.Rect(math.Sin(gamma)/math.Sin(alpha), beta)
	height  = imag(cornerA)
)

// figures lists each picture, with the corners of what it shows.
var figures = []struct {
	file, title string
	lo, hi      point
	draw        func(*canvas)
}{
	{
		"reduction", "An obtuse triangle, and one with no angle up to 45°, in their standard triangles",
		-0.15 - 0.15i, 2.9 + 1.35i, reduction,
	},
	{"standard", "The standard triangle", -0.25 - 0.15i, 1.25 + 1.42i, standard},
	{"base_trapezoid", "Base Trapezoid", -0.25 - 0.38i, 1.25 + 1.42i, baseTrapezoid},
	{"wall", "The Wall", -0.25 - 0.2i, 1.25 + 1.42i, wall},
	{"strip", "The strip of two", -0.25 - 0.25i, 1.25 + 1.42i, stripOfTwo},
	{"incentre_disk", "Incentre Disk", -0.25 - 0.15i, 1.25 + 1.42i, incentreDisk},
	{"altitude_disks", "Altitude Disks", -0.25 - 0.43i, 1.25 + 1.42i, altitudeDisks},
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: figures DIRECTORY")
	}
	for _, figure := range figures {
		c := &canvas{lo: figure.lo, hi: figure.hi}
		figure.draw(c)
		path := filepath.Join(os.Args[1], figure.file+".svg")
		if err := os.WriteFile(path, []byte(c.svg(figure.title)), 0o666); err != nil {
			log.Fatal(err)
		}
	}
}

func (c *canvas) triangle(a, b, cc point) {
	c.polygon(outline, a, b, cc)
	c.mark("A", a, 1i)
	c.mark("B", b, -1-0.7i)
	c.mark("C", cc, 1-0.7i)
}

func reduction(c *canvas) {
	obtuseInRight(c)
	acuteInStandard(c)
}

// obtuseInRight draws an obtuse triangle in a right one over its longest side.
func obtuseInRight(c *canvas) {
	const longest = 1.4
	right := cmplx.Rect(longest*math.Cos(58*degree), 58*degree)
	obtuse := right * 0.62
	c.polygon(dashed, obtuse, right)
	c.polygon(dashed, right, longest)
	c.polygon(outline, 0, longest, obtuse)
	c.angle("90°", right, 0, longest)
	c.mark("B", 0, -1-0.7i)
	c.mark("A", longest, 1-0.7i)
	c.mark("C", obtuse, -1+0.5i)
	c.mark("C′", right, 1i)
}

// acuteInStandard draws a triangle in one over its shortest side, whose apex angle is 45 deg.
func acuteInStandard(c *canvas) {
	const shift = 1.7 // to the right of the other
	apex := func(angle float64) point {
		return shift + 1 + cmplx.Rect(math.Sin(angle+gamma)/math.Sin(angle), math.Pi-gamma)
	}
	given, opened := apex(55*degree), apex(45*degree)
	c.polygon(dashed, shift, opened)
	c.polygon(dashed, opened, given)
	c.polygon(outline, shift, shift+1, given)
	c.angle("45°", opened, shift, shift+1)
	c.angle("γ", shift+1, shift, given)
	c.mark("B", shift, -1-0.7i)
	c.mark("C", shift+1, 1-0.7i)
	c.mark("A", given, 1+0.3i)
	c.mark("A′", opened, 1i)
}

func standard(c *canvas) {
	c.triangle(cornerA, cornerB, cornerC)
	c.polygon(dashed, cornerA-0.17i-0.05i, complex(real(cornerA), 0))
	c.angle("α", cornerA, cornerB, cornerC)
	c.angle("β", cornerB, cornerA, cornerC)
	c.angle("γ", cornerC, cornerA, cornerB)
	c.label("1", 0.5-0.07i)
	c.label("b", (cornerA+cornerC)/2+0.06)
	c.label("c", cornerA/2-0.07)
	c.label("h", complex(real(cornerA)-0.05, height/2.5))
}

// In the figures of the routines, points and lengths have the names that they have in beyond.md.

func baseTrapezoid(c *canvas) {
	const r = 0.53
	u := math.Sqrt(4*r*r - 1)
	centre := complex(0.5, u/2)
	p := along(cornerB, cornerA, math.Cos(beta)+u*math.Sin(beta))
	q := along(cornerC, cornerA, math.Cos(gamma)+u*math.Sin(gamma))
	c.polygon(piece, cornerA, p, q)
	c.circle(firstDisk, centre, r)
	c.polygon(thin, p, q)
	c.polygon(dashed, centre, 0.5)
	c.polygon(dashed, centre, cornerB)
	c.triangle(cornerA, cornerB, cornerC)
	c.mark("", centre, 1)
	c.mark("P", p, -1+0.8i)
	c.mark("Q", q, 1+0.5i)
	c.label("u/2", complex(0.58, u/4))
	c.label("r₁", centre*0.6+0.06i)
	c.label("kb", (cornerA+p)/2-0.08)
	c.label("kc", (cornerA+q)/2+0.08)
}

// strip draws disks side by side over a strip along BC, each around its part of it.
func (c *canvas) strip(width float64, name string, radii []float64, names ...string) {
	up := complex(0, width)
	share := complex(width/height, 0)
	c.polygon(piece, cornerA, cornerB+share*(cornerA-cornerB), cornerC+share*(cornerA-cornerC))
	var from point
	for i, r := range radii {
		span := complex(math.Sqrt(4*r*r-width*width), 0)
		c.circle(firstDisk, from+(span+up)/2, r)
		c.polygon(thin, from, from+span, from+span+up, from+up)
		if i < len(names) {
			c.polygon(dashed, from+(span+up)/2, from+span)
			c.mark(names[i], from+(span+up)/2, 1+0.2i)
		}
		from += span
	}
	c.triangle(cornerA, cornerB, cornerC)
	c.label(name, up/2-0.13)
	c.label("× (1 − "+name+"/h)", complex(0.6, width+0.23))
}

func wall(c *canvas) { c.strip(0.17, "ρ", []float64{0.17, 0.155, 0.14, 0.128, 0.112}, "r") }

func stripOfTwo(c *canvas) { c.strip(0.42, "w", []float64{0.36, 0.3}, "r₁", "r₂") }

func incentreDisk(c *canvas) {
	const r = 0.42
	b, side := cmplx.Abs(cornerA-cornerC), cmplx.Abs(cornerA)
	inradius := height / (1 + b + side)
	centre := complex(inradius/math.Tan(beta/2), inradius)
	c.circle(firstDisk, centre, r)
	corners := []point{cornerA, cornerB, cornerC}
	for i, angle := range []float64{alpha, beta, gamma} {
		leg := inradius/math.Tan(angle/2) - math.Sqrt(r*r-inradius*inradius)
		p, q := along(corners[i], corners[(i+1)%3], leg), along(corners[i], corners[(i+2)%3], leg)
		c.polygon(piece, corners[i], p, q)
		c.polygon(thin, p, q)
		switch corners[i] {
		case cornerA:
			c.label("ℓ(α)", (cornerA+p)/2-0.11)
			c.label("ℓ(α)", (cornerA+q)/2+0.11)
		case cornerB:
			c.polygon(dashed, centre, p)
			c.label("r₁", (centre+p)/2-0.05+0.02i)
			c.label("ℓ(β)", q/2-0.11)
		case cornerC:
			c.label("ℓ(γ)", (cornerC+p)/2+0.11)
		}
	}
	c.polygon(dashed, centre, complex(real(centre), 0))
	c.triangle(cornerA, cornerB, cornerC)
	c.mark("I", centre, 1i)
	c.label("s", centre+complex(0.04, -inradius/2))
}

func altitudeDisks(c *canvas) {
	const r1, r2 = 0.475, 0.44
	d, e := along(cornerA, cornerB, 2*r2*math.Sin(beta)), along(cornerA, cornerC, 2*r2*math.Sin(gamma))
	foot := along(cornerB, cornerA, math.Cos(beta))
	chord := cmplx.Abs(d - cornerC)
	u := math.Sqrt(4*r1*r1/(chord*chord) - 1)
	// These are the centres of the disks. Multiplying by i turns a direction by a right angle.
	first := (cornerC+d)/2 + (d-cornerC)*complex(0, u/2)
	second := cornerA - complex(0, r2)
	k := math.Cos(beta) - u*math.Sin(beta)
	p, q := along(cornerB, cornerA, k), complex(k*cmplx.Abs(d), 0)
	// The circle through B, C, E and D has its centre r2 below the circumcentre.
	common := complex(0.5, 0.5/math.Tan(alpha)-r2)
	c.polygon(piece, cornerB, p, q)
	c.circle(dashed, common, cmplx.Abs(common))
	c.circle(firstDisk, first, r1)
	c.circle(secondDisk, second, r2)
	for _, line := range [][]point{{d, e}, {d, cornerC}, {p, q}} {
		c.polygon(thin, line...)
	}
	c.polygon(dashed, cornerC, foot)
	c.triangle(cornerA, cornerB, cornerC)
	c.mark("D", d, -1+0.3i)
	c.mark("E", e, 1+0.6i)
	c.mark("F", foot, 1-1.2i)
	c.mark("P", p, -1+0.3i)
	c.mark("Q", q, 0.2-1i)
	c.mark("r₁", first, -1-0.5i)
	c.mark("r₂", second, 1)
}
