// Package series finds the signs of functions on a cell, also where they tend to 0 or to ∞ at its border.
// Prover and checker both use it, and docs/series.md states its rules.
//
// It has two layers. The upper one is the proof: [Check] reads a list of steps, and [Cell.Apply] has each of them cut
// a cell, change its variables, or finish it. That is in obligation.go, step.go, parse.go, cell.go, apply.go and
// period.go.
//
// The lower one is the [Calculus], which finishes a cell. It carries a function through the operations as a form:
//
//   - A form is a sum of terms, such as k·π·t^(3/2)·log(t)·exp(−1/t)·sin(y). A term is a coefficient times a monomial.
//   - A coefficient is an exact rational where it can be, so that equal terms cancel. Otherwise it is an interval.
//   - A monomial is a product of powers of atoms. An atom is a function that is not taken apart, such as t or log(t).
//   - A scale is a product of positive atoms that come near 0 or ∞. The sign of a form is found by taking out its
//     greatest scale, and enclosing what is left.
//   - What depends on the variables of the series moves. All else is fixed, though it need not be constant.
//
// Each operation is an identity, or Taylor's theorem with an enclosed remainder. Which scale is taken out, and where
// a series is cut off, affects the sharpness alone. But stored certificates need that sharpness, and the order in which
// atoms and monomials are made decides how sums are rounded. So even a change that is plainly sound can reject them.
package series
