package cover

import (
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tricover/tricover/criteria"
	"github.com/tricover/tricover/internal/advice/validity"
	"github.com/tricover/tricover/internal/run/load"
	"github.com/tricover/tricover/internal/trusted/language"
)

// family draws the angles of a triangle of some kind, and the weight that criteria
// give it. It knows of no range: only the one that a criterion states limits the test.
type family func(rng *rand.Rand, factor float64) (angle [3]float64, weight float64)

func circumweight(alpha float64) float64 { return 1 / (4 * math.Sin(alpha) * math.Sin(alpha)) }

func anyAngle(rng *rand.Rand) float64 { return (2 + 176*rng.Float64()) * degree }

func isoscelesOnBase(rng *rand.Rand, factor float64) ([3]float64, float64) {
	apex := anyAngle(rng)
	return [3]float64{apex, (math.Pi - apex) / 2, (math.Pi - apex) / 2}, factor * circumweight(apex)
}

func isoscelesOnLeg(rng *rand.Rand, _ float64) ([3]float64, float64) {
	apex := anyAngle(rng)
	return [3]float64{(math.Pi - apex) / 2, (math.Pi - apex) / 2, apex}, 0.5
}

func anyAngles(rng *rand.Rand, factor float64) ([3]float64, float64) {
	for {
		if alpha, beta := anyAngle(rng), anyAngle(rng); alpha+beta < 178*degree {
			return [3]float64{alpha, beta, math.Pi - alpha - beta}, factor * circumweight(alpha)
		}
	}
}

// risingAngles gives no weight for a factor below 1: the pockets are no copies, and need their true weight.
func risingAngles(rng *rand.Rand, factor float64) ([3]float64, float64) {
	angle, _ := anyAngles(rng, 1)
	slices.Sort(angle[:])
	if factor < 1 {
		return angle, 0
	}
	return angle, factor * circumweight(angle[0])
}

func fixedAngles(alpha, beta, gamma float64) family {
	return func(*rand.Rand, float64) ([3]float64, float64) {
		return [3]float64{alpha * degree, beta * degree, gamma * degree}, 0.5
	}
}

// ranged is a criterion, and the placement that it speaks of.
type ranged struct {
	file, call string
	family     family
	place      func(step) []piece
}

func placementOf(name string) func(step) []piece {
	all := slices.Concat(smallApexRoutines, equilateralRoutines)
	return all[slices.IndexFunc(all, func(r routine) bool { return r.name == name })].place
}

func rangedCriteria() []ranged {
	const corners = "side_b(alpha, gamma), alpha, 1, beta(alpha, gamma), gamma, weight(alpha), r1, r2, r3)"
	list := []ranged{
		{"base_trapezoid", "base_trapezoid(alpha, weight(alpha), r1)", isoscelesOnBase, baseTrapezoid},
		{"base_corners", "corners_on_base(" + corners, anyAngles, baseCorners(false)},
		{"base_corners", "corners_lifted(side_c(alpha, gamma), " + corners, anyAngles, baseCorners(true)},
		{"equilateral", "equilateral_middle(r1, case3_least_height + 12 * r2^2 / 11)", fixedAngles(60, 60, 60),
			placementOf("equilateral_3")},
		{"halfsquare", "halfsquare_corners(r1, r2)", fixedAngles(45, 45, 90), baseCorners(true)},
		{"wall", "wall(alpha, gamma, r1, r2, r3)", risingAngles, wallOfBand},
		{"any_triangle", "bounding_box(alpha, gamma)", risingAngles, boundingBox},
		{"any_triangle", "side_from_r3(alpha, gamma, r1, r2, r3)", risingAngles, stripByLemma6(2)},
		{"any_triangle", "side_of_two(alpha, gamma, r1, r2)", risingAngles, stripOf(2)},
		{"any_triangle", "side_of_three(alpha, gamma, r1, r2, r3)", risingAngles, stripOf(3)},
		{"any_triangle", "incentre_disk(alpha, gamma, r1, r2, r3)", risingAngles, incentreDisk},
		{"any_triangle", "altitude_disks(alpha, gamma, r1, r2)", risingAngles, twoLargeDisks},
		{"wide_apex", "leg_from_r2(gamma, r1, r2, r3)", isoscelesOnLeg, stripByLemma5(1)},
		{"wide_apex", "leg_from_r3(gamma, r1, r2, r3)", isoscelesOnLeg, stripByLemma5(2)},
		{"wide_apex", "leg_of_two(gamma, r1, r2)", isoscelesOnLeg, stripOf(2)},
		{"wide_apex", "leg_of_three(gamma, r1, r2, r3)", isoscelesOnLeg, stripOf(3)},
		{"wide_apex", "wide_corners_on_base(gamma, r1, r2, r3)", isoscelesOnLeg, baseCorners(false)},
		{"wide_apex", "wide_corners_lifted(gamma, r1, r2, r3)", isoscelesOnLeg, baseCorners(true)},
	}
	fewer := map[string]string{"rectangle_cover": "", "base_from_r1": ", r1, r3", "base_of_two": ", r1, r2",
		"two_large_disks": ", r1, r2"}
	for _, r := range smallApexRoutines {
		radii, listed := fewer[r.name]
		if !listed {
			radii = ", r1, r2, r3"
		}
		list = append(list, ranged{"small_apex", r.name + "(alpha" + radii + ")", isoscelesOnBase, r.place})
	}
	return list
}

func (r ranged) claim(t *testing.T, factor float64) *language.Claim {
	const text = `use "scalene.claim" use "%s.claim" claim c { var alpha, gamma, r1, r2, r3 in [-9, 9] show %s }`
	source := fmt.Sprintf(text, r.file, r.call)
	claims, err := load.Text(t.Context(), "test", source,
		load.Options{Library: criteria.Files(), Set: map[string]string{"factor": fmt.Sprint(factor)}})
	require.NoError(t, err)
	return claims[0]
}

// faults tries the placement at points where the criterion holds, inside its range or else outside.
func (r ranged) faults(t *testing.T, inside bool, points int) (tried int, faults []string) {
	rng := rand.New(rand.NewPCG(21, 22))
	for _, factor := range []float64{1, 1.3, 0.8, 0.11} {
		c := r.claim(t, factor)
		within, _, err := validity.Obligation(t.Context(), c)
		require.NoError(t, err)
		success, inRange := linearize(c.Goal().Show), linearize(within.Show)
		for draws, found := 0, 0; draws < 3000*points && found < points; draws++ {
			angle, weight := r.family(rng, factor)
			r1 := oneOf(rng, 0.5, 0.5, 1) * math.Sqrt(rng.Float64())
			r2 := r1 * oneOf(rng, rng.Float64(), math.Sqrt(rng.Float64()))
			r3 := r2 * oneOf(rng, rng.Float64(), math.Sqrt(rng.Float64()))
			s, left := situation{angle[0], angle[2], r1, r2, r3}, weight-r1*r1-r2*r2-r3*r3
			// A criterion without r1 is for r1 <= 1/2, which it has no way to state.
			unstated := r1 > 0.5 && !strings.Contains(r.call, "r1")
			if left <= 0 || left > 3000*r3*r3 || unstated || (evaluate(inRange, s) >= 0) != inside ||
				evaluate(success, s) < 0 {
				continue
			}
			f := newForm(angle, General)
			f.weight = weight
			sin, cos := math.Sincos(angle[1])
			whole := triangle{form: f, size: 1, corner: [3]Point{Point{cos, sin}.times(f.side[2]), {}, {1, 0}}}
			if err := leavesOnlyItsPieces(whole, r.place, filledUp(rng, r1, r2, r3, left)); err != nil {
				faults = append(faults, fmt.Sprintf("factor %v, %+v: %v", factor, s, err))
			}
			found, tried = found+1, tried+1
		}
	}
	return tried, faults
}

func TestEachCriterionIsRightThroughoutItsRange(t *testing.T) {
	for _, r := range rangedCriteria() {
		name, _, _ := strings.Cut(r.call, "(")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tried, faults := r.faults(t, true, *instances/200)
			assert.Positive(t, tried)
			assert.Empty(t, faults[:min(len(faults), 3)])
		})
	}
}

// These ranges are needed, so the test above would notice if they were too wide.
func TestOutsideItsRangeACriterionCanBeWrong(t *testing.T) {
	for _, r := range rangedCriteria() {
		if name, _, _ := strings.Cut(r.call, "("); slices.Contains([]string{"rectangle_cover", "wall", "side_of_two",
			"leg_of_two", "corners_on_base"}, name) {
			_, faults := r.faults(t, false, 50)
			assert.NotEmpty(t, faults, name)
		}
	}
}

func TestEveryCriterionStatesARangeThatIsTested(t *testing.T) {
	// These only list other criteria, whose ranges a claim must keep to as well.
	lists := []string{"any_triangle_routines", "r1_center", "small_apex_routines", "wide_apex_routines"}
	// These are about a rectangle or a strip of any size, and the caller's range says when it is in the triangle.
	general := []string{"collected_strip", "covers_rectangle", "covers_top_square", "strip_by_lemma6", "strip_of_three",
		"strip_of_two"}
	tested := slices.Clone(lists)
	for _, r := range rangedCriteria() {
		_, definitions, err := validity.Obligation(t.Context(), r.claim(t, 1))
		require.NoError(t, err)
		tested = append(tested, definitions...)
	}
	files, err := fs.Glob(criteria.Files(), "*.claim")
	require.NoError(t, err)
	seen := 0
	for _, file := range files {
		text, err := fs.ReadFile(criteria.Files(), file)
		require.NoError(t, err)
		for _, def := range regexp.MustCompile(`(?m)^def (\w+)\((.*?)\)`).FindAllStringSubmatch(string(text), -1) {
			name, parameters := def[1], def[2]
			value, err := load.Expression(file, name+"("+parameters+")", strings.Split(parameters, ", "),
				fmt.Sprintf("use %q", file), load.Options{Library: criteria.Files()})
			require.NoError(t, err)
			if value.IsTruth() && !slices.Contains(general, name) {
				seen++
				assert.Contains(t, string(text), "\nrange "+name+"("+parameters+") =")
				assert.Contains(t, tested, name)
			}
		}
	}
	assert.Greater(t, seen, len(rangedCriteria()))
}
