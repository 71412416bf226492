package interval

import (
	"cmp"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var (
	itfUnary = map[string]func(Interval) Interval{
		"neg": Interval.Neg, "recip": Recip.Of, "sqr": Interval.Sqr, "sqrt": Sqrt.Of, "abs": Interval.Abs,
		"sin": Sin.Of, "cos": Cos.Of, "tan": Tan.Of, "asin": Asin.Of, "acos": Acos.Of, "atan": Atan.Of,
		"exp": Exp.Of, "log": Log.Of,
		"sinh": Sinh.Of, "cosh": Cosh.Of, "tanh": Tanh.Of, "asinh": Asinh.Of, "acosh": Acosh.Of, "atanh": Atanh.Of,
	}
	itfBinary = map[string]func(x, y Interval) Interval{
		"add": Interval.Add, "sub": Interval.Sub, "mul": Interval.Mul, "div": Interval.Div,
		"min": Interval.Min, "max": Interval.Max,
		"intersection": Interval.Intersect, "convexHull": Interval.Hull, "pow": Interval.Pow, "atan2": Interval.Atan2,
	}
	itfNumbers = map[string][]func(Interval) float64{
		"inf": {Interval.Lo}, "sup": {Interval.Hi}, "mid": {Interval.Mid}, "rad": {Interval.Rad},
		"wid": {Interval.Width}, "mag": {Interval.Mag}, "mig": {Interval.Mig}, "midRad": {Interval.Mid, Interval.Rad},
	}
	itfTests = map[string]func(x, y Interval) bool{
		"isEmpty":  func(x, _ Interval) bool { return x.IsEmpty() },
		"isEntire": func(x, _ Interval) bool { return x.IsEntire() },
		"equal":    Interval.Equal, "subset": Interval.Subset, "less": Interval.Less, "precedes": Interval.Precedes,
		"interior": Interval.Interior, "strictLess": Interval.StrictLess, "strictPrecedes": Interval.StrictPrecedes,
		"disjoint": Interval.Disjoint,
	}
	itfBatches = map[string]func(k Kernel, dst, x, y Batch){
		"add": Kernel.Add, "sub": Kernel.Sub, "mul": Kernel.Mul, "div": Kernel.Div,
		"min": Kernel.Min, "max": Kernel.Max,
		"neg":   func(k Kernel, dst, x, _ Batch) { k.Neg(dst, x) },
		"abs":   func(k Kernel, dst, x, _ Batch) { k.Abs(dst, x) },
		"sqr":   func(k Kernel, dst, x, _ Batch) { k.Sqr(dst, x) },
		"sqrt":  func(k Kernel, dst, x, _ Batch) { k.Sqrt(dst, x) },
		"recip": func(k Kernel, dst, x, _ Batch) { k.Div(dst, filled(Point(1)), x) },
	}
)

// filled returns a whole vector and a remainder, so that both paths run.
func filled(x Interval) Batch {
	b := NewBatch(11)
	for i := range b.Len() {
		b.Set(i, x)
	}
	return b
}

// itfNumber reads a literal as the vectors mean it: the nearest double.
func itfNumber(t *testing.T, text string) float64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	require.NoError(t, err)
	return x
}

func itfInterval(t *testing.T, text string) Interval {
	if lo, hi, ok := strings.Cut(strings.Trim(text, "[]"), ","); ok {
		return New(itfNumber(t, lo), itfNumber(t, hi))
	}
	x, err := Parse(text)
	require.NoError(t, err)
	return x
}

// runCase reports whether the package has the operation.
func runCase(t *testing.T, line, op string, arguments, results []string) bool {
	x := itfInterval(t, arguments[0])
	expect := func(got Interval, backEnd any) {
		if want := itfInterval(t, results[0]); !want.Equal(got) {
			t.Errorf("%s: %v gives %x", line, backEnd, got.pair)
		}
	}
	switch last := arguments[len(arguments)-1]; {
	case op == "pown":
		expect(x.Pown(int(itfNumber(t, last))), "Interval")
	case itfUnary[op] != nil:
		expect(itfUnary[op](x), "Interval")
	case itfBinary[op] != nil:
		expect(itfBinary[op](x, itfInterval(t, last)), "Interval")
	case itfTests[op] != nil:
		require.Equal(t, results[0] == "true", itfTests[op](x, itfInterval(t, last)), line)
	case itfNumbers[op] != nil:
		for i, f := range itfNumbers[op] {
			want, got := itfNumber(t, results[i]), f(x)
			require.True(t, want == got || math.IsNaN(want) && math.IsNaN(got), "%s: got %x", line, got)
		}
	default:
		return false
	}
	if batched := itfBatches[op]; batched != nil {
		for _, k := range Kernels() {
			dst := filled(Entire())
			batched(k, dst, filled(x), filled(itfInterval(t, arguments[len(arguments)-1])))
			expect(dst.At(0), k)
			expect(dst.At(dst.Len()-1), k)
		}
	}
	return true
}

func TestITF1788(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(cmp.Or(os.Getenv("TRICOVER_SHARED"), "../../shared"), "itf1788", "*.itl"))
	if len(files) == 0 {
		t.Skip("the ITF1788 vectors are not ours to ship; set TRICOVER_SHARED to the folder that holds itf1788")
	}
	casePattern := regexp.MustCompile(`^\s*(\w+)\s+(\[.*)=(.*);`)
	operand := regexp.MustCompile(`\[[^\]]*\]|\S+`)
	ran, skipped := map[string]int{}, map[string]int{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		decorated := false
		for _, line := range strings.Split(string(text), "\n") {
			if strings.HasPrefix(line, "testcase") {
				decorated = strings.Contains(line, "_dec_")
			}
			match := casePattern.FindStringSubmatch(line)
			if match == nil {
				continue
			}
			op, arguments, results := match[1], operand.FindAllString(match[2], -1), operand.FindAllString(match[3], -1)
			if decorated {
				skipped["decorated"]++
				continue
			}
			offered := runCase(t, line, op, arguments, results)
			if offered {
				ran[op]++
			} else {
				skipped[op]++
			}
		}
	}
	total := func(counts map[string]int) (sum int) {
		for count := range maps.Values(counts) {
			sum += count
		}
		return sum
	}
	t.Logf("on %v, ran %d: %v", Kernels(), total(ran), ran)
	t.Logf("skipped %d: %v", total(skipped), skipped)
	const pown = 1
	operations := pown + len(itfUnary) + len(itfBinary) + len(itfNumbers) + len(itfTests)
	require.Len(t, ran, operations, "every operation has cases")
}
