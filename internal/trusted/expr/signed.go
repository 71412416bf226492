package expr

type signedKey struct {
	f, u *Node
	sign int
}

// WhereSigned returns an expression that equals f at the points where u has a
// sign, +1 or −1. Its interval value on a box holds the values of f at those
// points, and is defined only if they all are. Unlike that of f, it can be
// defined although u is a divisor and reaches 0. Both are gaps of package goal.
func (g *Graph) WhereSigned(f, u *Node, sign int) *Node {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	key := signedKey{f, u, sign}
	if g.signed[key] == nil {
		g.signed[key] = g.whereSigned(f, u, sign)
	}
	return g.signed[key]
}

// whereSigned uses that u = sign·size at those points, for size = max(sign·u, 0). It writes each
// quotient and logarithm by the inverse of its argument, and takes inverses factor by factor.
// The factor u then gives sign/size, which is unbounded where size nears 0, and not undefined.
func (g *Graph) whereSigned(f, u *Node, sign int) *Node {
	size := g.Binary(Max, g.mul(g.Int(sign), u), g.zero)
	inverseRoot := g.twice(g.Unary(RootSlope, size)) // at a positive number, RootSlope is half of 1/√
	var rewrite func(*Node) *Node
	inverse := g.Rewriter(func(n *Node, _ func(*Node) *Node) *Node {
		switch {
		case n == u:
			return g.mul(g.Int(sign), g.Pow(inverseRoot, 2))
		case n.Op == Root && n.A == u && sign > 0:
			return inverseRoot
		case n.Op == Mul || n.Op == Pow || n.Op == Neg:
			return nil // the inverse of a product is the product of the inverses
		}
		return g.inverse(rewrite(n))
	})
	rewrite = g.Rewriter(func(n *Node, rewrite func(*Node) *Node) *Node {
		switch {
		case n.Vars == 0:
			return n
		case n == u:
			return g.mul(g.Int(sign), size)
		case n.Op == Div:
			return g.mul(rewrite(n.A), inverse(n.B))
		case n.Op == Log:
			return g.neg(g.Unary(Log, inverse(n.A)))
		}
		return nil
	})
	return rewrite(f)
}
