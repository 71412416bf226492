// Draws the slice that a map shows as an SVG picture, with a legend to its right.

function svgElement(parent, tag, attributes, text = "") {
  const child = document.createElementNS("http://www.w3.org/2000/svg", tag);
  child.textContent = text;
  for (const name in attributes) child.setAttribute(name, attributes[name]);
  parent?.appendChild(child);
  return child;
}

// Writes entries {text, colour} from some x on, in as many columns as they need. Returns where they end.
function svgLegend(root, entries, left, height) {
  const ROW = 24, SWATCH = 16, LETTER = 8, perColumn = Math.floor((height - TOP) / ROW);
  for (let first = 0; first < entries.length; first += perColumn) {
    const column = entries.slice(first, first + perColumn);
    column.forEach(({ text, colour }, row) => {
      const y = TOP + ROW * row;
      if (colour) svgElement(root, "rect", { x: left, y, width: SWATCH, height: SWATCH, fill: colour, stroke: "#555" });
      svgElement(root, "text", { x: left + ROW, y: y + 13 }, text);
    });
    left += ROW + LETTER * Math.max(...column.map(entry => entry.text.length)) + SWATCH;
  }
  return left;
}

function svgOf(map) {
  const { claim, kinds, variables } = map.data, height = map.canvas.height;
  const root = svgElement(null, "svg", { height, "font-family": "sans-serif", "font-size": 14 });
  svgElement(root, "title", {}, claim);
  svgElement(root, "rect", { width: "100%", height, fill: "#fff" });

  const boxes = kinds.map(() => []), legend = [];
  map.slice((kind, x0, x1, y0, y1) => {
    boxes[kind].push(`M${LEFT + x0} ${TOP + HEIGHT - y1}h${x1 - x0}v${y1 - y0}h${x0 - x1}z`);
  });
  const outline = { stroke: "#000", "stroke-opacity": 0.25, "stroke-width": 0.5 };
  kinds.forEach(({ name, colour }, k) => {
    if (!boxes[k].length) return;
    svgElement(root, "path", { d: boxes[k].join(""), fill: colour, ...outline });
    legend.push({ text: name, colour });
  });
  variables.forEach((v, i) => {
    if (!map.isAxis(i)) legend.push({ text: `${v.name} = ${written(v, map.point[i])}` });
  });
  const width = svgLegend(root, legend, map.canvas.width + 10, height);
  root.setAttribute("width", width);
  root.setAttribute("viewBox", `0 0 ${width} ${height}`);

  svgElement(root, "rect", { x: LEFT, y: TOP, width: WIDTH, height: HEIGHT, fill: "none", stroke: "#111" });
  const { labels, marks } = map.furniture();
  for (const { x, y, text, anchor } of labels) svgElement(root, "text", { x, y, "text-anchor": anchor }, text);
  for (const [cx, cy] of marks) {
    svgElement(root, "circle", { cx, cy, r: RING, fill: "none", stroke: TROUBLE, "stroke-width": 3 });
  }
  return new XMLSerializer().serializeToString(root);
}

