"use strict";
// Reads a claim's tree, and chooses the slice of it that a map opens on.
// A slice is a plane through the domain: two variables x and y, and a point that fixes the others.

// NONE stands for the second variable of a claim that has only one.
const NONE = -1;

function bytes(base64) {
  const text = atob(base64), out = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) out[i] = text.charCodeAt(i);
  return out;
}

// Reads numbers as Go's binary.AppendUvarint writes them: seven bits a byte, the lowest first,
// and the top bit set in all bytes but the last.
class Varints {
  constructor(packed) {
    this.packed = packed;
    this.offset = 0;
  }

  get ended() { return this.offset >= this.packed.length; }

  next() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.packed[this.offset++];
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }
}

// Tree numbers its nodes in preorder. The code of a leaf is 2·kind, and that of a cut 2·variable + 1; see tree.go.
class Tree {
  constructor(data) {
    const packed = bytes(data.nodes), numbers = new Varints(packed);
    this.positions = new Float64Array(bytes(data.cuts).buffer);
    this.code = new Int32Array(packed.length);
    this.positionIndex = new Int32Array(packed.length);
    this.upperHalf = new Int32Array(packed.length);
    this.cutsOf = data.variables.map(() => 0);
    const withoutUpperHalf = [];
    for (let node = 0; !numbers.ended; node++) {
      this.code[node] = numbers.next();
      if (this.isCut(node)) {
        this.positionIndex[node] = numbers.next();
        this.cutsOf[this.variable(node)]++;
        withoutUpperHalf.push(node);
      } else if (withoutUpperHalf.length) {
        this.upperHalf[withoutUpperHalf.pop()] = node + 1;
      }
    }
  }

  isCut(node) { return this.code[node] % 2 === 1; }
  kind(leaf) { return this.code[leaf] / 2; }
  variable(cut) { return (this.code[cut] - 1) / 2; }
  position(cut) { return this.positions[this.positionIndex[cut]]; }
  half(cut, lower) { return lower ? cut + 1 : this.upperHalf[cut]; }

  // Returns the leaf that holds a point, and tells visit of each cut on the way.
  leafAt(point, visit) {
    let node = 0;
    while (this.isCut(node)) {
      const v = this.variable(node), lower = point[v] <= this.position(node);
      visit?.(v, lower, this.position(node));
      node = this.half(node, lower);
    }
    return node;
  }
}

function along({ lo, hi }, share) { return lo + (hi - lo) * share; }

// Rates a slice on a coarse grid: by many routines that each have some room, and then by many boxes.
function interest(data, tree, { x, y, point }) {
  const GRID = 16, areas = data.kinds.map(() => 0), leaves = new Set(), probe = [...point];
  for (let row = 0; row < GRID; row++) {
    for (let column = 0; column < GRID; column++) {
      probe[x] = along(data.variables[x], (column + 0.5) / GRID);
      probe[y] = along(data.variables[y], (row + 0.5) / GRID);
      const leaf = tree.leafAt(probe), kind = tree.kind(leaf);
      if (data.kinds[kind].outside) continue;
      areas[kind]++;
      leaves.add(leaf);
    }
  }
  return areas.reduce((sum, area) => sum + Math.sqrt(area), Math.sqrt(leaves.size));
}

// Returns point n of a sequence that spreads evenly in every dimension, as the multiples of the roots of primes do.
// The first is the centre. Each lies on a whole percent of the ranges, where a slider can stand.
function spreadPoint(variables, n) {
  const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
  return variables.map((v, i) => {
    const share = (0.5 + n * Math.sqrt(PRIMES[i % PRIMES.length])) % 1;
    return along(v, Math.round(100 * share) / 100);
  });
}

// Returns the variables that are cut most often, in their own order.
function busiestVariables(tree, count) {
  const byCuts = [...tree.cutsOf.keys()].sort((a, b) => tree.cutsOf[b] - tree.cutsOf[a]);
  return byCuts.slice(0, count).sort((a, b) => a - b);
}

// Returns the slice with the most to see. It passes through the trouble, if there is any.
function openingSlice(data, tree) {
  const AXES = 4, POINTS = 40, axes = busiestVariables(tree, AXES);
  const points = data.trouble.length
    ? [data.trouble[0].map(([lo]) => lo)]
    : Array.from({ length: POINTS }, (_, n) => spreadPoint(data.variables, n));
  let best = { x: axes[0], y: axes[1] ?? NONE, point: points[0] }, bestRating = 0;
  if (axes.length <= 2) return best;
  for (const x of axes) {
    for (const y of axes.filter(v => v > x)) {
      for (const point of points) {
        const rating = interest(data, tree, { x, y, point });
        if (rating > bestRating) {
          best = { x, y, point };
          bestRating = rating;
        }
      }
    }
  }
  return best;
}
