package search

import (
	"context"
	"io"
)

// Engine grows a problem's tree as [Problem.Run] does, but perhaps on other machines.
type Engine func(ctx context.Context, p *Problem, out io.Writer, options Options) Outcome

type engineKey struct{}

// WithEngine makes package prover use an engine. It travels in the context so
// that the prover's public API need not name a type of this package.
func WithEngine(ctx context.Context, engine Engine) context.Context {
	return context.WithValue(ctx, engineKey{}, engine)
}

// EngineOf returns the context's engine, or else the one that works in this process.
func EngineOf(ctx context.Context) Engine {
	if engine, ok := ctx.Value(engineKey{}).(Engine); ok {
		return engine
	}
	return func(ctx context.Context, p *Problem, out io.Writer, options Options) Outcome {
		return p.Run(ctx, out, options)
	}
}
