// Package load reads claims and expressions for people: it finds the files that they use,
// and adds the likeliest cause to an error. What they mean is up to package language.
package load

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/advice/hint"
	"github.com/tricover/tricover/internal/trusted/expr"
	"github.com/tricover/tricover/internal/trusted/language"
	"github.com/tricover/tricover/internal/trusted/syntax"
)

// Options say how to read claim files.
type Options struct {
	// Set and Library are those of package claim.
	Set     map[string]string
	Library fs.FS
	// Timeout is that of [language.Options].
	Timeout time.Duration
}

func (o Options) language() language.Options {
	return language.Options{Set: o.Set, Find: o.find, Timeout: o.Timeout}
}

// File returns the claims in a file. It is an error if there is none.
func File(path string, options Options) ([]*language.Claim, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}

// Read is [File] for the text in r, as if it were in the file at path.
func Read(path string, r io.Reader, options Options) ([]*language.Claim, error) {
	return claims(context.Background(), path, keyOnDisk(path), r, options)
}

// Text returns the claims in a text that stands nowhere on disk: "use" looks
// in the library alone. The name is for messages.
func Text(ctx context.Context, name, source string, options Options) ([]*language.Claim, error) {
	return claims(ctx, name, "", strings.NewReader(source), options)
}

func claims(ctx context.Context, name, key string, r io.Reader, options Options) ([]*language.Claim, error) {
	source, err := language.Decode(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return hinted(language.Claims(ctx, syntax.NewFile(name, key, source), options.language()))
}

// Constant is [language.ParseConstant] with hints.
func Constant(name, source string) (*expr.Node, error) {
	return hinted(language.ParseConstant(name, source))
}

// Range is [language.ParseRange] with hints.
func Range(name, source string) (expr.Variable, error) {
	return hinted(language.ParseRange(name, source))
}

// Expression is [language.ParseExpression] with hints, and with files to use.
func Expression(name, source string, variables []string, prelude string, options Options) (*expr.Node, error) {
	return hinted(language.ParseExpression(name, source, variables, prelude, options.language()))
}

func hinted[T any](result T, err error) (T, error) { return result, hint.Add(err) }
