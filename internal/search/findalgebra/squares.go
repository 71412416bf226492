package findalgebra
const fewSquares, manySquares = 1,2
func (f *finder) bySquares(p place, n int) bool { return false }
