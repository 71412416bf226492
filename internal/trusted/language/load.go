package language

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/tricover/tricover/internal/trusted/text"
)

// Options say how to read claim files.
type Options struct {
	// Set and Library are those of package claim.
	Set     map[string]string
	Library fs.FS
	// Timeout, unless it is 0, bounds the work on each claim beyond a short [grace]. The first one
	// pays for the parsing too. If not even that ends in time, the error is [ErrTimeout].
	Timeout time.Duration
}

// Load returns the claims in a file. It is an error if there is none.
func Load(path string, options Options) ([]*Claim, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}

// Read is [Load] for the text in r, as if it were in the file at path.
func Read(path string, r io.Reader, options Options) ([]*Claim, error) {
	source, err := decode(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return newProgram(options).claims(context.Background(), &file{name: path, text: source, where: onDisk(path)}, "")
}

// Parse returns the claims in a text that stands nowhere on disk: "use" looks
// in the library alone. The name is for messages.
func Parse(name, source string, options Options) ([]*Claim, error) {
	return ParseContext(context.Background(), name, source, options)
}

// ParseContext is [Parse], but gives up when the context ends.
func ParseContext(ctx context.Context, name, source string, options Options) ([]*Claim, error) {
	source, err := decode(strings.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return newProgram(options).claims(ctx, &file{name: name, text: source, where: location{key: "text"}}, "")
}

// decode ends the text with one line break, however the file ended.
func decode(r io.Reader) (string, error) {
	data, err := text.ReadAll(r, MaxSourceBytes)
	if err != nil {
		return "", err
	}
	source, err := text.Decode(data)
	return strings.TrimRight(source, "\n") + "\n", err
}
