// Package palette gives colours that people with any common colour blindness can tell apart.
package palette

// The first seven are Okabe and Ito's; the others differ from them in lightness.
var colours = []string{
	"#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442",
	"#332288", "#882255", "#44AA99", "#999933", "#661100",
}

// Colour returns colour i.
func Colour(i int) string { return colours[i%len(colours)] }
