package steps

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

func TestTheCasesOfALeafAreWrittenOut(t *testing.T) {
	above, other := goal.Test{Signs: goal.Positive}, goal.Test{Gap: 1, Signs: goal.Negative}
	notAbove := goal.Test{Signs: goal.Negative | goal.Zero}
	either := func(a, b goal.Test) *goal.Formula {
		return &goal.Formula{Kind: goal.Any, Parts: []*goal.Formula{{Test: a}, {Test: b}}}
	}
	defined := &certificate.Step{Facts: []certificate.Fact{{Test: goal.Test{Signs: goal.AnySign}}}}
	assert.Equal(t, &Cases{Kind: If, Test: above, Yes: evident, No: evident}, reason(defined, either(above, notAbove)))
	assert.Nil(t, reason(defined, either(above, other)))
	assert.Nil(t, reason(&certificate.Step{}, either(above, notAbove)), "the gap may be undefined")

	sum := &certificate.Step{Multiples: []certificate.Multiple{{Weight: 2, Gap: 0}, {Weight: -1, Gap: 1}}}
	last := &Cases{Weigh, other, -1, evident, contradiction}
	assert.Equal(t, &Cases{Weigh, above, 2, evident, last}, reason(sum, either(above, other)))
	assert.Nil(t, reason(sum, either(notAbove, other)))
}

func TestNumbersTakeSevenBitsAByte(t *testing.T) {
	var n numbers
	n.add(300)
	n.addInteger(big.NewInt(150))
	n.addInteger(big.NewInt(-2))
	assert.Equal(t, numbers{[]byte{0xAC, 0x02, 0xAC, 0x02, 0x03}, 3}, n)
}
