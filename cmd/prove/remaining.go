package main

import (
	"math"
	"slices"
	"strings"

	"github.com/tricover/tricover/claim"
	"github.com/tricover/tricover/internal/advice/spell"
	"github.com/tricover/tricover/interval"
	"github.com/tricover/tricover/prover"
)

// boxCluster is the hull of some boxes that lie together.
type boxCluster struct {
	hull  []interval.Interval
	count int
}

const maxClusters = 5

// clusters groups boxes that are near each other, the largest group first.
// Near is within a share of their whole extent, which doubles until few groups are left.
func clusters(boxes []prover.Box) []boxCluster {
	var groups []boxCluster
	var all boxCluster
	for _, box := range boxes {
		group := boxCluster{sidesOf(box), 1}
		groups = append(groups, group)
		all = all.join(group)
	}
	reach := 1.0 / 16
	for {
		before := len(groups)
		groups = mergeNear(groups, all, reach)
		if len(groups) < before {
			continue // the larger hulls may be near others
		}
		if len(groups) <= maxClusters {
			break
		}
		reach *= 2
	}
	slices.SortStableFunc(groups, func(a, b boxCluster) int { return b.count - a.count })
	return groups
}

// mergeNear joins each group to an earlier one that is near it.
func mergeNear(groups []boxCluster, all boxCluster, reach float64) (merged []boxCluster) {
	// Looking at the latest only keeps this linear; neighbours come together.
	const lookBack = 64
	for _, group := range groups {
		recent := merged[max(0, len(merged)-lookBack):]
		i := slices.IndexFunc(recent, func(other boxCluster) bool { return other.near(group, all, reach) })
		if i >= 0 {
			recent[i] = recent[i].join(group)
		} else {
			merged = append(merged, group)
		}
	}
	return merged
}

func (c boxCluster) join(other boxCluster) boxCluster {
	joined := boxCluster{slices.Clone(other.hull), c.count + other.count}
	for v, side := range c.hull {
		joined.hull[v] = side.Hull(other.hull[v])
	}
	return joined
}

func (c boxCluster) near(other, all boxCluster, reach float64) bool {
	for v, side := range c.hull {
		distance := max(side.Lo()-other.hull[v].Hi(), other.hull[v].Lo()-side.Hi())
		if distance > reach*all.hull[v].Width() {
			return false
		}
	}
	return true
}

func sidesOf(box prover.Box) (sides []interval.Interval) {
	for v := range box.Lo {
		sides = append(sides, interval.New(box.Lo[v], box.Hi[v]))
	}
	return sides
}

// boxText gives each side in the unit of its variable's range.
func boxText(c *claim.Claim, sides []interval.Interval) string {
	var parts []string
	for v, variable := range parsed(c).Goal().Variables {
		parts = append(parts, variable.Name+" in "+rangeText(sides[v], spell.InDegrees(variable)))
	}
	return strings.Join(parts, ", ")
}

func rangeText(side interval.Interval, inDegrees bool) string {
	if inDegrees {
		return rangeText(side.Mul(interval.Point(180)).Div(interval.Pi()), false) + " deg"
	}
	return side.Text(digitsFor(side))
}

// digitsFor returns enough to tell the ends of an interval apart.
func digitsFor(x interval.Interval) int {
	const fewest, most = 4, 17
	if math.IsInf(x.Width(), 0) {
		return fewest
	}
	digits := 3 + math.Log10(x.Mag()/x.Width())
	if math.IsNaN(digits) || digits > most {
		return most
	}
	return max(fewest, int(digits))
}
