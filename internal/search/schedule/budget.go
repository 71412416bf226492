package schedule

import "github.com/tricover/tricover/asm"

// budget is what a search, or one of its tasks, may still spend. Series that fail leave no
// box to count, and yet can take nearly all of the time. So the limit on boxes limits them too.
// That never changes a step: it only ends a search sooner.
type budget struct {
	boxes int64
	// waste is the work on series that fail, as package series counts it.
	waste int64
}

const (
	// leastWaste is allowed under any limit. It is more than a try on the whole domain takes, and about a second.
	leastWaste = 2_000_000
	// wastePerBox takes about as long as a box of a large claim.
	wastePerBox = 50
	// usualWaste is about the work of one series that fails.
	usualWaste = 100_000
)

func budgetFor(maxBoxes int64) budget {
	const unreachable = 1 << 50 // and far from overflow
	return budget{boxes: maxBoxes, waste: leastWaste + wastePerBox*min(maxBoxes, unreachable)}
}

func (b budget) minus(c budget) budget { return budget{b.boxes - c.boxes, b.waste - c.waste} }

func (b budget) isSpent() bool { return b.boxes <= 0 || b.waste <= 0 }

// lanes returns how many boxes a batch may have. Once series have been failing, each box may bring another.
func (b budget) lanes(seriesFail bool) int {
	lanes := min(asm.Lanes, b.boxes)
	if seriesFail {
		lanes = min(lanes, 1+b.waste/usualWaste)
	}
	return int(lanes)
}
