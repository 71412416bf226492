//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	fenced   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileName = regexp.MustCompile(`\A(?:#!.*\n)?[#;] (\S+\.\w+)\n`)
	link     = regexp.MustCompile(`(?:\]\(|src=")([^)"#:]+)[)"#]`)
	// What differs from run to run, or from machine to machine.
	timing = regexp.MustCompile(`[\d.]+ m?s\b|"seconds":[\d.e-]+|avx512|avx2|neon|generic`)
)

// shims stand in for what must not run from a test, and keep the server on loopback.
// CI runs the make targets in earnest.
const shims = `
make() { command make -n MAKE=true -C "$REPOSITORY" "$@" >/dev/null && if [ "$1" = prove ]; then prove paper; fi; }
nats-server() { exec nats-server "$@" -a 127.0.0.1 -p "$NATS_PORT"; }
hostname() { echo 127.0.0.1; }
srun() { [ "$1" = --cpus-per-task=1 ] && shift && exec "$@"; }
sbatch() { (SLURM_CPUS_PER_TASK=1; . "./$1") >slurm.out 2>&1 || { cat slurm.out; return 1; }; }
`

func manual(t *testing.T) []string {
	pages, err := filepath.Glob(repository(t, "docs/*.md"))
	require.NoError(t, err)
	require.NotEmpty(t, pages)
	return append(pages, repository(t, "README.md"), repository(t, "CONTRIBUTING.md"))
}

// expected turns the output that a page shows into a pattern. A line "..." is any lines.
func expected(shown string) *regexp.Regexp {
	pattern := regexp.QuoteMeta(steady(shown))
	return regexp.MustCompile(`\A` + strings.ReplaceAll(pattern, `\.\.\.`+"\n", `(?s:.*)`) + `\z`)
}

func steady(output string) string {
	var text strings.Builder
	for line := range strings.Lines(timing.ReplaceAllString(output, "_")) {
		text.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	return text.String()
}

// Each page runs from top to bottom in an empty directory. A block that starts
// with a file's name in a comment is that file, and a console block is a session.
func TestTheManual(t *testing.T) {
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, dir := string(read(t, page)), t.TempDir()
			prelude := shims + "REPOSITORY='" + repository(t, ".") + "'\n"
			if strings.Contains(text, "$ nats-server") {
				c := newCluster(t)
				prelude += "export NATS_PORT=" + c.port + " NATS_URL=" + c.url() + "\n"
			}
			for _, block := range fenced.FindAllStringSubmatch(text, -1) {
				switch kind, body := block[1], block[2]; kind {
				case "claim", "sh", "smt2":
					name := fileName.FindStringSubmatch(body)
					require.NotNil(t, name, "this block does not name its file:\n%s", body)
					require.Greater(t, strings.Count(text, name[1]), 1, "no command uses %s", name[1])
					write(t, dir, name[1], body)
				case "console":
					runSession(t, dir, prelude, body)
				}
			}
		})
	}
}

func runSession(t *testing.T, dir, prelude, session string) {
	var background []*process
	for _, step := range strings.Split("\n"+strings.TrimSuffix(session, "\n"), "\n$ ")[1:] {
		command, shown, _ := strings.Cut(step+"\n", "\n")
		command, _, _ = strings.Cut(command, "  #")
		if command, ok := strings.CutSuffix(strings.TrimSpace(command), " &"); ok {
			p := start(t, dir, "bash", "-c", prelude+command)
			ready := "waiting for tasks"
			if strings.HasPrefix(command, "nats-server") {
				ready = "Server is ready"
			}
			p.waitToSay(t, ready)
			background = append(background, p)
			continue
		}
		p := start(t, dir, "bash", "-c", prelude+command)
		if shown == "" {
			p.ends(t, 0)
			continue
		}
		p.status()
		assert.Regexp(t, expected(shown), steady(p.said()), "$ %s\n%s", command, p.said())
	}
	for _, p := range background {
		p.kill()
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for _, page := range manual(t) {
		for _, target := range link.FindAllStringSubmatch(fenced.ReplaceAllString(string(read(t, page)), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), target[1]))
			assert.NoError(t, err, page)
		}
	}
}

func TestTheExamplesInTheHelpRun(t *testing.T) {
	dir, statuses := t.TempDir(), []int{0, 1, 0, 0}
	examples := strings.Split(newRoot("tricover").Example, "\n")
	require.Len(t, examples, len(statuses))
	for i, example := range examples {
		start(t, dir, "sh", "-c", example).ends(t, statuses[i])
	}
}
