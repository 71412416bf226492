package interval

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// String returns x with ends of up to 17 digits, rounded outward.
func (x Interval) String() string { return x.Text(17) }

// Text returns x with ends of up to that many significant digits, rounded outward.
func (x Interval) Text(digits int) string {
	digits = max(digits, 1)
	return x.format(func(end float64, outward int) string { return decimal(end, digits, outward) })
}

// MarshalText writes the ends in hexadecimal, which [Parse] reads back exactly.
func (x Interval) MarshalText() ([]byte, error) {
	return []byte(x.format(func(end float64, _ int) string { return strconv.FormatFloat(end, 'x', -1, 64) })), nil
}

func (x Interval) format(finite func(end float64, outward int) string) string {
	if x.IsEmpty() {
		return "[empty]"
	}
	lo, hi := "-inf", "inf"
	if x.Lo() > -inf {
		lo = finite(x.Lo()+0, -1) // adding 0 turns −0 into 0
	}
	if x.Hi() < inf {
		hi = finite(x.Hi(), 1)
	}
	return "[" + lo + ", " + hi + "]"
}

// decimal rounds x to that many digits, in the direction of outward's sign.
func decimal(x float64, digits, outward int) string {
	kept, exp := exactDigits(math.Abs(x))
	if len(kept) > digits {
		kept = kept[:digits]
		if awayFromZero := (x > 0) == (outward > 0); awayFromZero {
			n, _ := new(big.Int).SetString(kept, 10)
			kept = n.Add(n, big.NewInt(1)).String()
			exp += len(kept) - digits // 99 has become 100
		}
		kept = strings.TrimRight(kept, "0")
	}
	if x < 0 {
		return "-" + withPoint(kept, exp)
	}
	return withPoint(kept, exp)
}

// exactDigits writes x ≥ 0 as d.ddd·10^exp, and returns the digits without trailing zeros.
func exactDigits(x float64) (digits string, exp int) {
	// A double has at most 767 significant digits, so this is exact.
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 770, 64), "e")
	exp, _ = strconv.Atoi(power)
	return strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0"), exp
}

// withPoint writes d.ddd·10^exp, without an exponent if that is moderate.
func withPoint(digits string, exp int) string {
	beforePoint := exp + 1
	switch {
	case exp < -4 || exp > 16:
		return strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(exp)
	case beforePoint <= 0:
		return "0." + strings.Repeat("0", -beforePoint) + digits
	case len(digits) <= beforePoint:
		return digits + strings.Repeat("0", beforePoint-len(digits))
	}
	return digits[:beforePoint] + "." + digits[beforePoint:]
}
