package verify

import (
	"math/big"
	"strconv"
)

// This file repeats the test of a corner in rational numbers, for where balls cannot tell.

type fraction struct{ *big.Rat }

func (a fraction) add(b fraction) fraction { return fraction{new(big.Rat).Add(a.Rat, b.Rat)} }
func (a fraction) sub(b fraction) fraction { return fraction{new(big.Rat).Sub(a.Rat, b.Rat)} }
func (a fraction) mul(b fraction) fraction { return fraction{new(big.Rat).Mul(a.Rat, b.Rat)} }

// reading gives the number that a double stands for.
type reading func(float64) fraction

func asDouble(x float64) fraction { return fraction{new(big.Rat).SetFloat64(x)} }

func asDecimal(x float64) fraction {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return fraction{r}
}

// exactHalfPlane is [diagram.halfPlane] in fractions.
func (d *diagram) exactHalfPlane(read reading, disk int, l line) (a, b, c fraction) {
	x, y := read(d.disks[disk].X), read(d.disks[disk].Y)
	if !l.isSide() {
		rival := d.disks[l.rival()]
		qx, qy := read(rival.X).sub(x), read(rival.Y).sub(y)
		r, s := read(d.disks[disk].R), read(rival.R)
		return qx.add(qx), qy.add(qy), qx.mul(qx).add(qy.mul(qy)).add(r.sub(s).mul(r.add(s)))
	}
	s := d.sides[l.side()]
	fromX, fromY := read(s.from.X), read(s.from.Y)
	a, b = asDouble(s.normal.X), asDouble(s.normal.Y)
	if s.isOfShape() {
		a, b = read(s.to.Y).sub(fromY), fromX.sub(read(s.to.X))
	}
	return a, b, a.mul(fromX.sub(x)).add(b.mul(fromY.sub(y)))
}

// exactCorner is [corner] for the doubles and for the decimals.
func (d *diagram) exactCorner(disk int, g, h line) bool {
	for _, read := range []reading{asDouble, asDecimal} {
		ga, gb, gc := d.exactHalfPlane(read, disk, g)
		ha, hb, hc := d.exactHalfPlane(read, disk, h)
		turn := ga.mul(hb).sub(ha.mul(gb))
		x := gc.mul(hb).sub(hc.mul(gb))
		y := ga.mul(hc).sub(ha.mul(gc))
		r := read(d.disks[disk].radius).mul(turn)
		room := r.mul(r).sub(x.mul(x)).sub(y.mul(y))
		if turn.Sign() <= 0 || room.Sign() < 0 {
			return false
		}
	}
	return true
}
