package main

import (
	"bytes"
	"context"
	"encoding/xml"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var screenshots = flag.String("screenshots", "", "a directory to keep pictures of the pages in")

type browser struct {
	t   *testing.T
	ctx context.Context
}

func openPage(t *testing.T, path string) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(need(t, "chromium")),
		chromedp.WindowSize(1200, 1300),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic",
			true), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium refuses root otherwise
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	ctx, stopAllocator := chromedp.NewExecAllocator(ctx, options...)
	ctx, stopBrowser := chromedp.NewContext(ctx)
	t.Cleanup(func() { stopBrowser(); stopAllocator(); cancel() })
	b := browser{t, ctx}
	run(b, chromedp.Navigate("file://"+path))
	return b
}

func run[T any](b browser, action chromedp.Action[T]) T {
	result, err := chromedp.Run(b.ctx, action)
	require.NoError(b.t, err)
	return result
}

func evaluate[T any](b browser, script string) T { return run(b, chromedp.Evaluate[T](script)) }

// hover returns what the page says of the box at some shares of the plot.
func (b browser) hover(across, up float64) string {
	const locate = `{ const canvas = document.querySelector("canvas"); canvas.scrollIntoView();
		const r = canvas.getBoundingClientRect(); [r.left + LEFT + WIDTH * %v, r.top + TOP + HEIGHT * (1 - %v)] }`
	at := evaluate[[2]float64](b, fmt.Sprintf(locate, across, up))
	run(b, chromedp.MouseEvent("mouseMoved", at[0], at[1]))
	return evaluate[string](b, `document.querySelector(".hover").textContent`)
}

func (b browser) set(name, value, event string) {
	evaluate[bool](b, fmt.Sprintf(`{ const e = document.querySelector("[name=%s]");
		e.value = %q; e.dispatchEvent(new Event(%q)) }`, name, value, event))
}

func (b browser) picture() string {
	return evaluate[string](b, `document.querySelector("canvas").toDataURL()`)
}

func (b browser) keep(name string) {
	if *screenshots != "" {
		write(b.t, *screenshots, name+".png", string(run(b, chromedp.CaptureScreenshot())))
		write(b.t, *screenshots, name+".svg", evaluate[string](b, `document.querySelector("section").map.svg()`))
	}
}

func TestTheMapInABrowser(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	start(t, dir, "prove", "report", repository(t, "proofs/certificates/small_apex.cert"), "--out", "page.html").ends(t,
		0)
	b := openPage(t, filepath.Join(dir, "page.html"))
	assert.Zero(t, evaluate[int](b, `performance.getEntriesByType("resource").length`), "it loads nothing")
	assert.Contains(t, evaluate[string](b, "document.body.innerText"), "def two_large_disks(")
	assert.Positive(t, evaluate[int](b, `document.querySelectorAll(".depths rect").length`))

	assert.GreaterOrEqual(t, evaluate[int](b, `{ const kinds = new Set(), map = document.querySelector("section").map;
		map.slice(kind => map.data.kinds[kind].outside ||
			kinds.add(kind)); kinds.size }`), 5, "routines on the first slice")
	b.keep("opening")

	b.set("x", "1", "change")
	b.set("y", "2", "change")
	before := b.picture()
	b.set("alpha", "940", "input")
	b.set("r3", "300", "input")
	assert.NotEqual(t, before, b.picture())
	const routine = `^(two_large_disks|several routines together): `
	const sides = `alpha in \[4\d[.\d]*°.*r1 in \[0\.4.*r2 in \[0\.4.*r3 in \[`
	assert.Regexp(t, routine+sides, b.hover(0.995, 0.99))
	assert.Contains(t, b.hover(0.1, 0.9), "not (r2 <= r1)")
	b.keep("small_apex")

	// The button hands the browser a file to save; this catches it on the way.
	evaluate[bool](b, `URL.createObjectURL = blob => { blob.text().then(text => window.saved = text); return "#" };
		HTMLAnchorElement.prototype.click = () => {}; true`)
	run(b, chromedp.Click(".export"))
	var exported struct {
		Paths []struct{} `xml:"path"`
		Texts []string   `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(run(b, chromedp.Poll[string]("window.saved"))), &exported))
	assert.Greater(t, len(exported.Paths), 5)
	assert.Contains(t, exported.Texts, "base_of_two")
}

func TestTroubleIsMarkedAndTextStaysText(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const markup = `</script></pre><img src=x onerror="window.ran=1"><script>window.ran=1</script>`
	write(t, dir, "c.claim", "# "+markup+"\nclaim c { var x, b in [-1, 1] show x^2 + b^2 > 0.1 or 2<b or x <b- 3 }")
	start(t, dir, "prove", "c.claim", "--report", "page.html").ends(t, 1)
	b := openPage(t, filepath.Join(dir, "page.html"))
	text := evaluate[string](b, "document.body.innerText")
	assert.Contains(t, text, markup)
	assert.Contains(t, text, "2<b or x <b- 3")
	assert.Contains(t, text, "counterexample: x = ")
	assert.True(t, evaluate[bool](b, `window.ran === undefined && !document.querySelector("img, b")`))
	assert.Contains(t, b.hover(0.51, 0.51), "the claim is false")
	assert.Equal(t, 1, evaluate[int](b, `document.querySelector("section").map.furniture().marks.length`))
	b.keep("refuted")
}

// Drawing must not grow with the leaves: at most one box is painted for each pixel.
func TestAMillionLeaves(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	text := bytes.NewBufferString("tricover certificate 1\nclaim grid\nsource 0\n" +
		"| claim grid { var x, y in [0, 1024] show x >= 0 or y >= 0 }\ntree\n")
	var grid func(corner [2]int, depth int)
	grid = func(corner [2]int, depth int) {
		if depth == 20 {
			text.WriteString([]string{"by show 0>=0\n", "by show.2 1>=0\n"}[(corner[0]*corner[1]>>15)%2])
			return
		}
		upper := corner
		upper[depth%2] += 512 >> (depth / 2)
		fmt.Fprintf(text, "split %c %d\n", "xy"[depth%2], upper[depth%2])
		grid(corner, depth+1)
		grid(upper, depth+1)
	}
	grid([2]int{}, 0)
	write(t, dir, "grid.cert", text.String()+"end\n")
	start(t, dir, "prove", "report", "grid.cert", "--out", "page.html").ends(t, 0)
	b := openPage(t, filepath.Join(dir, "page.html"))
	assert.Equal(t, 640*520, evaluate[int](b, `{ let boxes = 0;
		document.querySelector("section").map.slice(() => boxes++); boxes }`))
	assert.True(t, strings.HasPrefix(b.hover(0.0001, 0.5), "x >= 0: x in [0, 1], y in [51"))
	t.Logf("page of %d bytes; one drawing takes %.0f ms", sizeOf(dir, "page.html"),
		evaluate[float64](b, `{ const t = performance.now();
			document.querySelector("section").map.draw(); performance.now() - t }`))
	b.keep("million")
}

func TestAHundredRoutinesInABrowser(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var calls []string
	for i := range 120 {
		calls = append(calls, fmt.Sprintf("disk(%d, %d, x, y)", i%10, i/10))
	}
	write(t, dir, "c.claim", "def disk(i, j, x, y) = (x - i - 0.5)^2 + (y - j - 0.5)^2 < 0.6\n"+
		"claim c { var x, y in [0, 10] show "+strings.Join(calls, " or ")+" }")
	start(t, dir, "prove", "c.claim", "--report", "page.html").ends(t, 0)
	b := openPage(t, filepath.Join(dir, "page.html"))
	assert.LessOrEqual(t, evaluate[int](b, `document.querySelector(".legend").offsetHeight`), 600,
		"it fits beside the map")

	name, _, _ := strings.Cut(b.hover(0.55, 0.55), ":")
	assert.Equal(t, name, evaluate[string](b, `document.querySelector(".pointed td").textContent`))
	b.keep("hundred")
	before := b.picture()
	evaluate[bool](b, `document.querySelector(".pointed").dispatchEvent(new Event("mouseenter"))`)
	assert.NotEqual(t, before, b.picture(), "the routine is singled out")

	var exported struct {
		Height float64 `xml:"height,attr"`
		Texts  []struct {
			Y float64 `xml:"y,attr"`
		} `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(evaluate[string](b, `document.querySelector("section").map.svg()`)),
		&exported))
	assert.Greater(t, len(exported.Texts), 80)
	for _, text := range exported.Texts {
		assert.Less(t, text.Y, exported.Height)
	}
}
