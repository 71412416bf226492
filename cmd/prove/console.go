package main

import (
	"fmt"
	"io"
	"sync"

	"github.com/spf13/cobra"

	"github.com/tricover/tricover/internal/trusted/text"
)

// console lets several claims share the terminal. It shows one meter at a time,
// and takes that away before anything is printed.
type console struct {
	out, errors io.Writer
	mutex       sync.Mutex
	shown       *meter
}

func newConsole(cmd *cobra.Command) *console {
	return &console{out: cmd.OutOrStdout(), errors: cmd.ErrOrStderr()}
}

// Write writes to standard output.
func (c *console) Write(data []byte) (int, error) { return c.print(c.out, data) }

// Logf writes a line to standard error.
func (c *console) Logf(format string, args ...any) {
	_, _ = c.print(c.errors, []byte(text.Printable(fmt.Sprintf(format, args...))+"\n"))
}

func (c *console) print(stream io.Writer, data []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.shown != nil {
		c.shown.clear()
	}
	return stream.Write(data)
}

// Meter starts a meter. It is shown only while no other one is moving.
func (c *console) Meter(title string) (update func(boxes int64, decided float64), done func()) {
	m := newMeter(c.errors, title)
	update = func(boxes int64, decided float64) {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.shown != nil && c.shown != m {
			if !c.shown.resting() {
				return
			}
			c.shown.clear()
		}
		c.shown = m
		m.update(boxes, decided)
	}
	done = func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		m.clear()
		if c.shown == m {
			c.shown = nil
		}
	}
	return update, done
}
