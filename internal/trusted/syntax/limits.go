package syntax

// The limits are far above real use. They turn a text that would exhaust time
// or memory into a quick refusal; docs/language.md lists them.
const (
	maxNameBytes    = 200 // so that NAME.cert is a legal file name
	maxNesting      = 1000
	maxDigits       = 2000
	maxDecimalPower = 10_000
	maxTerms        = 2_000_000
	maxLiteralBits  = 32_000_000
)

// Cost is what has been spent of the limits that hold for a file and all that it uses together.
type Cost struct{ terms, literalBits int }

// Add spends more, and fails at the given place if that is beyond a limit.
func (c *Cost) Add(more Cost, at Place) {
	c.terms += more.terms
	c.literalBits += more.literalBits
	if c.terms > maxTerms {
		at.Fail("the text is beyond the limit of %d numbers, names and operations; a 'deg' counts as four", maxTerms)
	}
	if c.literalBits > maxLiteralBits {
		at.Fail("the numbers in this file are together beyond the limit of %d bits", maxLiteralBits)
	}
}
