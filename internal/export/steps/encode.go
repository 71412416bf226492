package steps

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/export/term"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// numbers is a sequence of natural numbers, in the bytes that Encoding.v describes.
type numbers struct {
	bytes []byte
	count int
}

func (n *numbers) add(values ...int) {
	for _, value := range values {
		n.bytes = binary.AppendUvarint(n.bytes, uint64(value))
		n.count++
	}
}

func (n *numbers) addBig(value *big.Int) {
	const bits, more = 7, 0x80
	for rest := new(big.Int).Set(value); ; rest.Rsh(rest, bits) {
		low := byte(new(big.Int).Mod(rest, big.NewInt(more)).Int64())
		if rest.BitLen() <= bits {
			n.bytes = append(n.bytes, low)
			n.count++
			return
		}
		n.bytes = append(n.bytes, low|more)
	}
}

// addInteger writes 0, 1, 2, … as the even numbers, and −1, −2, … as the odd ones.
func (n *numbers) addInteger(value *big.Int) {
	doubled := new(big.Int).Lsh(value, 1)
	if value.Sign() < 0 {
		doubled.Sub(doubled.Neg(doubled), big.NewInt(1))
	}
	n.addBig(doubled)
}

// addList writes other numbers after their count.
func (n *numbers) addList(length int, items *numbers) {
	n.add(length)
	n.bytes = append(n.bytes, items.bytes...)
}

// encoder writes each distinct shape of a step once.
type encoder struct {
	shapes, stream numbers
	places         map[string]int
	others         []any
	// shape and weights are those of the step in hand.
	shape, weights numbers
}

func (e *encoder) step(s Step) {
	e.shape, e.weights = numbers{}, numbers{}
	e.shape.add(int(s.Kind))
	switch s.Kind {
	case Split:
		e.shape.add(s.Var)
		e.shape.addInteger(s.Place.Num())
		e.shape.addBig(s.Place.Denom())
	case By:
		for _, facts := range [][]goal.Test{s.Leaf.Valued, s.Leaf.Sloped, s.Leaf.Modelled, s.Leaf.Below} {
			e.facts(facts)
		}
		e.shape.add(s.Order)
		e.cases(s.Leaf.Reasoning)
	case HoldsByModel:
		e.shape.add(s.Order)
	case Face:
		e.shape.add(s.Pattern.Moved().Len())
		e.pattern(s.Pattern)
	case FaceByDerivative:
		e.pattern(s.Pattern)
	case Ends:
		e.shape.add(s.Var)
	case Other:
		e.shape.add(len(e.others))
		e.others = append(e.others, s.Data)
	}
	place, isKnown := e.places[string(e.shape.bytes)]
	if !isKnown {
		place = len(e.places)
		e.places[string(e.shape.bytes)] = place
		e.shapes.addList(e.shape.count, &e.shape)
	}
	e.stream.addList(place, &e.weights)
}

func (e *encoder) facts(facts []goal.Test) {
	e.shape.add(len(facts))
	for _, fact := range facts {
		e.shape.add(fact.Gap, int(fact.Signs))
	}
}

func (e *encoder) pattern(p certificate.Pattern) {
	const lower, upper = 0, 1
	for v := range p.Moved().All {
		if p.High.Has(v) {
			e.shape.add(v, upper)
		} else {
			e.shape.add(v, lower)
		}
	}
}

func (e *encoder) cases(c *Cases) {
	e.shape.add(int(c.Kind))
	switch c.Kind {
	case If:
		e.shape.add(c.Test.Gap, int(c.Test.Signs))
	case Weigh:
		const digits = 24 // of a float32
		fraction, exponent := math.Frexp(float64(c.Weight))
		e.weights.addInteger(big.NewInt(int64(math.Ldexp(fraction, digits))))
		e.weights.addInteger(big.NewInt(int64(exponent - digits)))
		e.shape.add(c.Test.Gap)
	default:
		return
	}
	e.cases(c.Yes)
	e.cases(c.No)
}

// The sizes of a word, of one constructor of words, and of a definition, each in units of the one before.
const bytesPerWord, wordsPerLine, linesPerDefinition = 7, 8, 100

// writeWords defines the words from the last to the first, since each definition ends with the next one.
func writeWords(out io.Writer, content []byte) (name string) {
	const lineSize = bytesPerWord * wordsPerLine
	padded := append(content, make([]byte, lineSize-len(content)%lineSize)...)
	parts := slices.Collect(slices.Chunk(padded, lineSize*linesPerDefinition))
	name = "Stop"
	for i, part := range slices.Backward(parts) {
		fmt.Fprintf(out, "Local Definition words'%d :=\n", i)
		for line := range slices.Chunk(part, lineSize) {
			fmt.Fprint(out, "(Words")
			for word := range slices.Chunk(line, bytesPerWord) {
				fmt.Fprintf(out, " %#x", binary.LittleEndian.Uint64(append(slices.Clip(word), 0)))
			}
			fmt.Fprintln(out)
		}
		fmt.Fprintf(out, "%s%s.\n", name, strings.Repeat(")", len(part)/lineSize))
		name = fmt.Sprint("words'", i)
	}
	return name
}

// Data returns the certificate as a value of Coq's. It first writes the definitions that hold its steps.
func (c *Certificate) Data(out io.Writer) *data.Node {
	e := &encoder{places: map[string]int{}}
	usesModels := "Coq.Init.Datatypes.false"
	for _, s := range c.Steps {
		e.step(s)
		if s.Order > 0 {
			usesModels = "Coq.Init.Datatypes.true"
		}
	}
	var all numbers
	all.addList(len(e.places), &e.shapes)
	all.addList(len(c.Steps), &e.stream)
	var limits []any
	limit := func(v int, direction string, end *term.Term) {
		if end != nil {
			limits = append(limits, data.Make("Limit", data.Variable(v), direction, end))
		}
	}
	for v, side := range c.Box {
		limit(v, "Lower", side.Lo)
		limit(v, "Upper", side.Hi)
	}
	steps := data.Make("decode", data.List(e.others...), writeWords(out, all.bytes))
	return data.Make("Certificate", fmt.Sprint(max(len(c.Box), 1)), data.List(limits...), c.Link, usesModels, steps)
}
