package steps

import (
	"math/big"

	"github.com/tricover/tricover/internal/export/data"
	"github.com/tricover/tricover/internal/trusted/certificate"
	"github.com/tricover/tricover/internal/trusted/goal"
)

// Kind is a step of Certificate.v or Target.v, by the number that Encoding.v gives it.
type Kind uint8

// The kinds.
const (
	Split Kind = iota
	By
	HoldsByModel
	HoldsByValue
	HoldsBySlope
	HoldsByTaylor
	Face
	FaceByDerivative
	Ends
	Other // one that is not made of numbers
)

// Step is a step as Coq reads it.
type Step struct {
	Kind    Kind
	Var     int                 // of a Split or Ends
	Place   *big.Rat            // of a Split
	Pattern certificate.Pattern // of a Face, or of a FaceByDerivative with one variable
	Order   int                 // of the models in a By or a HoldsByModel
	Leaf    *Leaf               // of a By
	Data    *data.Node          // of an Other
}

// Leaf is the facts of a By, grouped by what shows them, and the way from them to the goal.
type Leaf struct {
	Valued, Sloped, Modelled, Below []goal.Test
	Reasoning                       *Cases
}

// CaseKind is a constructor of Cases.v, by the number that Encoding.v gives it.
type CaseKind uint8

// The kinds of cases.
const (
	Evident CaseKind = iota
	If
	Weigh
	Contradiction
)

// Cases is the reasoning within a leaf.
type Cases struct {
	Kind    CaseKind
	Test    goal.Test // a Weigh uses only its gap
	Weight  float32
	Yes, No *Cases
}
