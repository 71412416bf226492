// Draws each claim's map. A slice is drawn by walking the tree and stopping at
// the size of a pixel, so the work does not grow with the number of leaves.

// The size of the plot and its margins, in pixels.
const WIDTH = 640, HEIGHT = 520, LEFT = 70, TOP = 10, BOTTOM = 46, RIGHT = 10;
// The two axes, as indices of a view.
const ACROSS = 0, UP = 1;
const SLIDER_STEPS = 1000;
// The radius and the colour of a ring that marks trouble.
const RING = 7, TROUBLE = "#D55E00";

function element(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function short(x, digits = 5) { return String(Number(x.toPrecision(digits))); }

// A value of a variable, in the unit of its range.
function written(v, x, digits) { return v.degrees ? short(x * 180 / Math.PI, digits) + "°" : short(x, digits); }

// Returns a colour such as "#0072B2" as a pixel of an image, with each of its channels changed by a function.
function pixelOf(colour, change) {
  const channels = [1, 3, 5].map(i => Math.round(change(parseInt(colour.slice(i, i + 2), 16))));
  return new Uint32Array(new Uint8Array([...channels, 255]).buffer)[0];
}

class ClaimMap {
  constructor(section, data) {
    this.data = data;
    this.tree = new Tree(data);
    ({ x: this.x, y: this.y, point: this.point } = openingSlice(data, this.tree));
    this.singledOut = null; // the one kind that is drawn in full colour, if not all are
    this.legend = [...section.querySelectorAll(".legend tr")];
    this.build(section.querySelector(".map"));
    this.reset();
  }

  build(root) {
    const controls = element(root, "div", { className: "controls" });
    this.pickers = {};
    if (this.y !== NONE) {
      this.addPicker(controls, "across ", "x", "y");
      this.addPicker(controls, "up ", "y", "x");
    }
    element(controls, "button", { textContent: "Whole domain", onclick: () => this.reset() });
    element(controls, "button", { textContent: "Export SVG", className: "export", onclick: () => this.download() });
    this.canvas = element(root, "canvas", { width: LEFT + WIDTH + RIGHT, height: TOP + HEIGHT + BOTTOM });
    this.canvas.onmousemove = event => this.hover(event);
    this.canvas.onmouseleave = () => this.pointInLegend(null);
    this.canvas.onclick = event => this.zoom(event, event.shiftKey ? 4 : 1 / 4);
    this.sliders = this.data.variables.map((v, i) => this.addSlider(root, v, i));
    const help = "Point at a box for its bounds, or at a routine for its boxes. " +
      "Click to zoom in, shift-click to zoom out.";
    this.readout = element(root, "p", { className: "hover", textContent: help });
    for (const row of this.legend) {
      row.onmouseenter = () => this.singleOut(Number(row.dataset.kind));
      row.onmouseleave = () => this.singleOut(null);
    }
  }

  // Choosing the variable of the other axis swaps the two.
  addPicker(controls, caption, axis, otherAxis) {
    const picker = element(element(controls, "label", { textContent: caption }), "select", { name: axis });
    this.data.variables.forEach((v, i) => element(picker, "option", { value: i, textContent: v.name }));
    picker.onchange = () => {
      const chosen = Number(picker.value);
      if (this[otherAxis] === chosen) this[otherAxis] = this[axis];
      this[axis] = chosen;
      this.reset();
    };
    this.pickers[axis] = picker;
  }

  addSlider(root, v, i) {
    const row = element(root, "label", { className: "slider" });
    element(row, "span", { textContent: v.name });
    const value = v.hi > v.lo ? SLIDER_STEPS * (this.point[i] - v.lo) / (v.hi - v.lo) : 0;
    const input = element(row, "input", { type: "range", name: v.name, min: 0, max: SLIDER_STEPS, value });
    const output = element(row, "output", { textContent: written(v, this.point[i]) });
    input.oninput = () => {
      this.point[i] = along(v, input.value / SLIDER_STEPS);
      output.textContent = written(v, this.point[i]);
      this.draw();
    };
    return row;
  }

  isAxis(v) { return v === this.x || v === this.y; }

  wholeView() {
    const range = v => v === NONE ? [0, 1] : [this.data.variables[v].lo, this.data.variables[v].hi];
    return [range(this.x), range(this.y)];
  }

  reset() {
    this.view = this.wholeView();
    for (const axis in this.pickers) this.pickers[axis].value = this[axis];
    this.sliders.forEach((row, v) => { row.hidden = this.isAxis(v); });
    this.draw();
  }

  // Among many routines, colours alone do not tell which is which. So the map and the legend point at each other.
  singleOut(kind) {
    this.singledOut = kind;
    this.pointInLegend(kind);
    this.draw();
  }

  pointInLegend(kind) {
    for (const row of this.legend) row.classList.toggle("pointed", Number(row.dataset.kind) === kind);
  }

  // Pixels count from the lower left corner of the plot.
  pixel(axis, value) {
    const [lo, hi] = this.view[axis], share = hi > lo ? (value - lo) / (hi - lo) : 0.5;
    return share * (axis === UP ? HEIGHT : WIDTH);
  }

  // Calls paint(kind, x0, x1, y0, y1) for each visible box of the slice.
  slice(paint) {
    const tree = this.tree, pending = [[0, 0, WIDTH, 0, HEIGHT]];
    while (pending.length) {
      let [node, x0, x1, y0, y1] = pending.pop();
      // Go down the lower halves, and put off an upper half if both show.
      while (tree.isCut(node)) {
        const v = tree.variable(node), position = tree.position(node);
        let lower = this.point[v] <= position;
        if (v === this.x) {
          const x = Math.round(this.pixel(ACROSS, position));
          lower = x > x0;
          if (lower && x < x1) {
            pending.push([tree.half(node, false), x, x1, y0, y1]);
            x1 = x;
          }
        } else if (v === this.y) {
          const y = Math.round(this.pixel(UP, position));
          lower = y > y0;
          if (lower && y < y1) {
            pending.push([tree.half(node, false), x0, x1, y, y1]);
            y1 = y;
          }
        }
        node = tree.half(node, lower);
      }
      paint(tree.kind(node), x0, x1, y0, y1);
    }
  }

  // Returns {share, text} for the numbers on an axis. A narrow view needs more digits, and then has room for two only.
  ticks(axis, v) {
    const [lo, hi] = this.view[axis];
    const sharedDigits = Math.max(0, Math.ceil(Math.log10(Math.abs(hi) / (hi - lo)) || 0));
    const digits = Math.min(17, 3 + sharedDigits), shares = digits > 9 ? [0, 1] : [0, 0.25, 0.5, 0.75, 1];
    return shares.map(share => ({ share, text: written(v, along({ lo, hi }, share), digits) }));
  }

  labels() {
    const across = this.data.variables[this.x], up = this.data.variables[this.y], bottom = TOP + HEIGHT, labels = [];
    for (const { share, text } of this.ticks(ACROSS, across)) {
      labels.push({ x: LEFT + WIDTH * share, y: bottom + 17, text, anchor: share < 1 ? "middle" : "end" });
    }
    labels.push({ x: LEFT + WIDTH / 2, y: bottom + 38, text: across.name, anchor: "middle" });
    if (this.y === NONE) return labels;
    for (const { share, text } of this.ticks(UP, up)) {
      labels.push({ x: LEFT - 6, y: bottom - HEIGHT * share + 4, text, anchor: "end" });
    }
    labels.push({ x: 2, y: TOP + HEIGHT * 3 / 8, text: up.name, anchor: "start" });
    return labels;
  }

  // Returns [x, y] on the canvas for each box of trouble that is in view and not next to another.
  marks() {
    const marks = [], middle = (axis, [lo, hi]) => (this.pixel(axis, lo) + this.pixel(axis, hi)) / 2;
    for (const box of this.data.trouble) {
      const across = middle(ACROSS, box[this.x]), up = this.y === NONE ? HEIGHT / 2 : middle(UP, box[this.y]);
      const inView = across >= 0 && across <= WIDTH && up >= 0 && up <= HEIGHT;
      const x = LEFT + across, y = TOP + HEIGHT - up;
      const crowded = marks.some(([otherX, otherY]) => Math.hypot(x - otherX, y - otherY) < 12);
      if (inView && !crowded) marks.push([x, y]);
    }
    return marks;
  }

  // Everything but the boxes.
  furniture() { return { labels: this.labels(), marks: this.marks() }; }

  draw() {
    const context = this.canvas.getContext("2d");
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.drawBoxes(context);
    this.drawFurniture(context);
  }

  drawBoxes(context) {
    const image = context.createImageData(WIDTH, HEIGHT), pixels = new Uint32Array(image.data.buffer);
    const looks = this.data.kinds.map(({ colour }, kind) => {
      const faded = this.singledOut !== null && kind !== this.singledOut;
      const fade = channel => faded ? 255 - 0.15 * (255 - channel) : channel;
      return { fill: pixelOf(colour, fade), edge: pixelOf(colour, channel => fade(0.78 * channel)) };
    });
    this.slice((kind, x0, x1, y0, y1) => {
      const { fill, edge } = looks[kind], outlined = x1 - x0 > 3 && y1 - y0 > 3;
      for (let y = y0; y < y1; y++) {
        const row = (HEIGHT - 1 - y) * WIDTH;
        pixels.fill(outlined && y === y0 ? edge : fill, row + x0, row + x1);
        if (outlined) pixels[row + x0] = edge;
      }
    });
    context.putImageData(image, LEFT, TOP);
  }

  drawFurniture(context) {
    const { labels, marks } = this.furniture();
    Object.assign(context, { font: "13px sans-serif", fillStyle: "#111", strokeStyle: "#111", lineWidth: 1 });
    context.strokeRect(LEFT - 0.5, TOP - 0.5, WIDTH + 1, HEIGHT + 1);
    for (const { x, y, text, anchor } of labels) {
      context.textAlign = anchor === "middle" ? "center" : anchor;
      context.fillText(text, x, y);
    }
    for (const [x, y] of marks) {
      for (const [strokeStyle, lineWidth] of [["#fff", 6], [TROUBLE, 3]]) {
        Object.assign(context, { strokeStyle, lineWidth });
        context.beginPath();
        context.arc(x, y, RING, 0, 2 * Math.PI);
        context.stroke();
      }
    }
  }

  // The two coordinates under the mouse, or null outside the plot.
  under(event) {
    const frame = this.canvas.getBoundingClientRect(), scale = this.canvas.width / frame.width;
    const x = (event.clientX - frame.left) * scale, y = (event.clientY - frame.top) * scale;
    const shares = [(x - LEFT) / WIDTH, 1 - (y - TOP) / HEIGHT];
    if (!shares.every(share => share >= 0 && share <= 1)) return null;
    return this.view.map(([lo, hi], axis) => along({ lo, hi }, shares[axis]));
  }

  hover(event) {
    const under = this.under(event);
    if (!under) return;
    const { variables, kinds } = this.data, point = [...this.point], box = variables.map(({ lo, hi }) => ({ lo, hi }));
    point[this.x] = under[ACROSS];
    if (this.y !== NONE) point[this.y] = under[UP];
    const leaf = this.tree.leafAt(point, (v, lower, position) => { box[v][lower ? "hi" : "lo"] = position; });
    const end = (v, value) => v.degrees ? written(v, value, 12) : value;
    const bounds = variables.map((v, i) => `${v.name} in [${end(v, box[i].lo)}, ${end(v, box[i].hi)}]`);
    this.readout.textContent = `${kinds[this.tree.kind(leaf)].name}: ${bounds.join(", ")}`;
    this.pointInLegend(this.tree.kind(leaf));
    const row = this.legend.find(row => row.classList.contains("pointed")), list = row?.closest(".long");
    if (list) list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  zoom(event, factor) {
    const under = this.under(event);
    if (!under) return;
    this.view = this.view.map(([lo, hi], axis) => {
      const [least, most] = this.wholeView()[axis], centre = under[axis];
      const newLo = Math.max(least, centre - (centre - lo) * factor);
      const newHi = Math.min(most, centre + (hi - centre) * factor);
      return newLo < newHi ? [newLo, newHi] : [lo, hi];
    });
    this.draw();
  }

  svg() { return svgOf(this); }

  download() {
    const href = URL.createObjectURL(new Blob([this.svg()], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: this.data.claim + ".svg" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }
}

function addMap(section) {
  const data = JSON.parse(section.querySelector("script").textContent);
  if (data.variables.length) section.map = new ClaimMap(section, data);
}

// A canvas takes over a megabyte. So on a page of very many claims, the later maps wait until they come near.
const MAPS_AT_ONCE = 64;
const waiting = new IntersectionObserver(entries => {
  for (const { target } of entries.filter(entry => entry.isIntersecting)) {
    waiting.unobserve(target);
    addMap(target);
  }
}, { rootMargin: "100%" });
document.querySelectorAll("section").forEach((section, i) => {
  if (i < MAPS_AT_ONCE) addMap(section); else waiting.observe(section);
});
