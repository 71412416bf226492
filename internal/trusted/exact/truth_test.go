package exact

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Of two sure values, "or" takes the later in this list, and "and" the earlier.
var byTruth = []Truth{False, Neither, True}

func TestAConnectiveOfSetsHasJustTheValuesOfTheirMembers(t *testing.T) {
	sets := []Truth{False, Neither, True, False | Neither, False | True, Neither | True, False | Neither | True}
	for _, a := range sets {
		for _, b := range sets {
			var or, and Truth
			for i, x := range byTruth {
				for j, y := range byTruth {
					if a.MayBe(x) && b.MayBe(y) {
						or |= byTruth[max(i, j)]
						and |= byTruth[min(i, j)]
					}
				}
			}
			assert.Equal(t, or, a.or(b), "%03b or %03b", a, b)
			assert.Equal(t, and, a.and(b), "%03b and %03b", a, b)
		}
	}
}
