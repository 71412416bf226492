package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/run/inflight"
	"github.com/tricover/tricover/internal/run/store"
	"github.com/tricover/tricover/internal/trusted/language"
)

var errNoCertificate = errors.New("no certificate")

// certificatesIn expands directories. Checking nothing is not success, so an
// empty one is [errNoCertificate], beside the paths that the others hold.
func certificatesIn(arguments []string) (paths []string, empty error) {
	for _, argument := range arguments {
		if argument == "-" {
			paths = append(paths, argument)
			continue
		}
		found, _, err := store.Find(argument, store.IsCertificate)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			empty = fmt.Errorf("%s holds %w (*.cert, *.cert.zst)", argument, errNoCertificate)
		}
		paths = append(paths, found...)
	}
	return paths, empty
}

// stdinName stands for standard input in messages.
const stdinName = "<stdin>"

// readInTime bounds the reading of a command's flags, since a number can take long to round.
func readInTime(cmd *cobra.Command, timeout time.Duration, read func(*cobra.Command) error) error {
	ctx, cancel := language.WithTimeout(cmd.Context(), timeout)
	defer cancel()
	_, err := inflight.UnlessStopped(ctx, func() (any, error) { return nil, read(cmd) })
	if errors.Is(err, context.DeadlineExceeded) {
		return language.ErrTimeout
	}
	return err
}

// reading gives a file, or for "-" standard input, to read.
func reading[T any](cmd *cobra.Command, path string, read func(io.Reader) (T, error)) (none T, err error) {
	if path == "-" {
		return read(cmd.InOrStdin())
	}
	file, err := os.Open(path)
	if err != nil {
		return none, err
	}
	defer file.Close()
	return read(file)
}

// readingCertificate is reading for a certificate, which may be compressed.
func readingCertificate[T any](cmd *cobra.Command, path string, read func(io.Reader) (T, error)) (T, error) {
	return reading(cmd, path, func(r io.Reader) (T, error) { return read(store.Decompress(r)) })
}

// refuseToOverwrite catches a flag that has swallowed an input file.
func refuseToOverwrite(flag, path string) error {
	if store.IsCertificate(path) || store.IsClaimFile(path) || strings.EqualFold(filepath.Ext(path), ".csv") {
		return fmt.Errorf("%s names the file to write, and %s looks like an input", flag, path)
	}
	return nil
}
