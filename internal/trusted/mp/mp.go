// Package mp computes in multiple precision. It offers three things:
//
//   - Elementary functions of doubles, rounded correctly in both directions to [Bounds]. Each tries an estimate in two
//     doubles, and then balls at a rising precision.
//   - The exact signs of constants. A [Calculator] builds a [Real] as an expression, and encloses that in balls
//     until it shows a sign, or is too small to be anything but 0.
//   - Interval arithmetic on a [Span] at a fixed [Precision], for the calculus of series.
//
// All three rest on the ball, a centre and a radius in big integers, which does not leave the package. The integers
// are GMP's in a build with cgo and the tag gmp, and math/big's in any other. Both give the same bits. No result of
// package math's transcendental functions is believed.
package mp
