package language

// The limits are far above real use. They turn a claim that would exhaust time
// or memory into a quick refusal; docs/language.md lists them.
const (
	// MaxSourceBytes bounds a file and all that it uses, together.
	MaxSourceBytes = 4 << 20
	// MaxSources bounds the number of those files.
	MaxSources = 256

	maxExponent     = 10_000
	maxNodes        = 500_000   // in all the claims of a file
	maxSteps        = 5_000_000 // of expanding them
	maxDerivedNodes = 4_000_000 // with the derivatives that a proof uses
)
