package interval_test

import (
	"fmt"

	"github.com/tricover/tricover/interval"
)

func Example() {
	x := interval.New(1, 2)
	fmt.Println(x.Sqrt())
	fmt.Println(x.Sin())
	fmt.Println(interval.Point(1e300).Cos())
	// Output:
	// [1, 1.4142135623730952]
	// [0.8414709848078965, 1]
	// [-0.57538611195754908, -0.57538611195754896]
}

func ExampleParse() {
	tenth, _ := interval.Parse("0.1")
	fmt.Println(tenth, tenth.Text(3))
	// Output: [0.099999999999999991, 0.10000000000000001] [0.0999, 0.101]
}

func ExampleInterval_Div() {
	one := interval.Point(1)
	fmt.Println(one.Div(interval.New(0, 4)), one.Div(interval.New(-1, 1)), one.Div(interval.Point(0)))
	// Output: [0.25, inf] [-inf, inf] [empty]
}

func ExampleFunction_DefinedOn() {
	x := interval.New(-1, 4)
	fmt.Println(x.Sqrt(), interval.Sqrt.DefinedOn(x))
	// Output: [0, 2] false
}

func ExampleKernel() {
	x := interval.NewBatch(100)
	for i := range x.Len() {
		x.Set(i, interval.New(float64(i), float64(i+1)))
	}
	interval.Kernels()[0].Sqr(x, x)
	fmt.Println(x.At(99))
	// Output: [9801, 10000]
}
