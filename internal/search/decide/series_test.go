package decide_test

import "testing"

func TestBySeries(t *testing.T) {
	assertSteps(t,
		example{"var x in (0, 1] show sin(x) / x >= 1/2", "",
			"by cases series at x0 lo; holds 53 1 0; holds 53 2 9 x0"},
		example{"var x in [0, 1] show 9 * x^2 - 6 * x + 1 >= 0", onTarget + ";split x 0.5",
			"holds series at x0 1/3; holds 53 1 0; holds 53 1 0; holds 53 1 0"},
		example{"var x, y in [0, 1] show x^2 + y^2 >= 2 * x * y", onTarget,
			"holds series sort x1 x0; holds 53 1 0; holds 53 1 0; holds 53 1 0"},
		// Splits are enough for the first, and the second is false.
		example{"var x in [0, 9] show sin(x) + cos(x) <= 1.5", onTarget, "split x 4"},
		example{"var x in [0, 9] show sin(x) + cos(x) <= 1.4", onTarget, "split x 4"})
}
