// Package palette gives colours to tell regions apart.
// The first dozen differ also for people with any common colour blindness.
package palette

import (
	"fmt"
	"math"
)

// The first seven are Okabe and Ito's; the others differ from them in lightness.
var colours = []string{
	"#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442",
	"#332288", "#882255", "#44AA99", "#999933", "#661100",
}

// Colour returns colour i. Beyond the list, each differs from the one before in both hue and lightness.
func Colour(i int) string {
	if i < len(colours) {
		return colours[i]
	}
	// Steps of the golden angle never repeat, and keep the hues evenly spread.
	const goldenAngle = 2.399963229728653
	hue := goldenAngle * float64(i)
	lightness := [...]float64{0.45, 0.72, 0.3, 0.6}[i%4]
	channel := func(turns float64) int {
		return int(255 * (lightness + 0.26*math.Cos(hue-2*math.Pi*turns)))
	}
	return fmt.Sprintf("#%02X%02X%02X", channel(0), channel(1.0/3), channel(2.0/3))
}
