package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/term"
)

// meter shows the progress of a long run: a bar on a terminal, and a line now
// and then in a log. A short run shows nothing.
type meter struct {
	out      io.Writer
	name     string
	columns  int // 0 in a log
	colour   bool
	now      func() time.Time
	started  time.Time
	updated  time.Time
	shown    time.Time
	onScreen bool

	firstBoxes int64 // at the first update, which are not 0 after --resume
	forecast   forecast
}

const (
	barInterval = 200 * time.Millisecond
	logInterval = 10 * time.Second
)

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func newMeter(out io.Writer, name string) *meter {
	m := &meter{out: out, name: name, now: time.Now, colour: os.Getenv("NO_COLOR") == ""}
	if isTerminal(out) && os.Getenv("TERM") != "dumb" {
		m.columns = columnsOf(out.(*os.File))
	}
	return m
}

func columnsOf(terminal *os.File) int {
	if columns, _, _ := term.GetSize(int(terminal.Fd())); columns > 0 {
		return columns
	}
	return 80
}

func (m *meter) inLog() bool { return m.columns == 0 }

func (m *meter) update(boxes int64, decided float64) {
	now := m.now()
	m.updated = now
	if m.started.IsZero() {
		m.started, m.shown, m.firstBoxes = now, now, boxes
	}
	m.forecast.note(now, decided)
	if since := now.Sub(m.shown); since < barInterval || m.inLog() && since < logInterval {
		return
	}
	m.shown = now
	pace := humanize.Comma(int64(float64(boxes-m.firstBoxes) / now.Sub(m.started).Seconds()))
	figures := fmt.Sprintf("%4.1f%% decided, %s boxes/s, %s", min(100*decided, 99.9), pace, m.forecast.text(now))
	if m.inLog() {
		fmt.Fprintf(m.out, "%s: %s\n", m.name, figures)
		return
	}
	m.clear()
	m.onScreen = true
	fmt.Fprint(m.out, m.line(figures, decided))
}

// line fits the name and the figures into the terminal's width, with a bar between them if there is room.
func (m *meter) line(figures string, decided float64) string {
	const narrowestBar, widestBar = 5, 30
	// The last column stays empty, or some terminals would begin a new line.
	plain, room := []rune(m.name+" "+figures), m.columns-1
	width := min(widestBar, room-len(plain)-2)
	if width < narrowestBar {
		return string(plain[:min(len(plain), room)])
	}
	filled := min(int(decided*float64(width)), width)
	bar := strings.Repeat("█", filled) + strings.Repeat("░", width-filled)
	if m.colour {
		const blue, normal = "\x1b[34m", "\x1b[0m"
		bar = blue + bar + normal
	}
	return m.name + " " + bar + " " + figures
}

// resting reports whether the work has paused, as a claim does that waits for its turn.
func (m *meter) resting() bool { return m.now().Sub(m.updated) > 2*time.Second }

func (m *meter) clear() {
	if m.onScreen {
		m.onScreen = false
		fmt.Fprint(m.out, "\r"+strings.Repeat(" ", m.columns-1)+"\r")
	}
}
