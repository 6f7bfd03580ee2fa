// AssemblyScript. The inner loops of the kernel sums on a grid; grid-sums.ts explains the method.
//
// An axis holds, per row, the first node of its patch (an i32) and its PATCH weights (f64).

const PATCH: usize = 12;
const WEIGHT_BYTES: usize = PATCH * 8;

/** Fills an axis from its rows' positions, counted in nodes. Nodes that no row touches are left out. Returns the nodes. */
export function fillAxis(
  positions: usize,
  rows: usize,
  spacing: f64,
  range: usize,
  renumbered: usize,
  firstNodes: usize,
  weights: usize,
): i32 {
  memory.fill(renumbered, 0, range * 4);
  const ratioChange = Math.exp(-2 * spacing * spacing);
  // Each weight is exp(-d^2) and d falls by the spacing from node to node, so two exponentials give all of a row's.
  for (let row: usize = 0; row < rows; row++) {
    const position = load<f64>(positions + row * 8);
    const node = <i32>position;
    store<i32>(firstNodes + row * 4, node);
    store<i32>(renumbered + <usize>node * 4, 1);
    const distance = (position - <f64>node + <f64>(PATCH / 2 - 1)) * spacing;
    let weight = Math.exp(-distance * distance);
    let ratio = Math.exp(spacing * (2 * distance - spacing));
    for (let offset: usize = 0; offset < WEIGHT_BYTES; offset += 8) {
      store<f64>(weights + row * WEIGHT_BYTES + offset, weight);
      weight *= ratio;
      ratio *= ratioChange;
    }
  }
  let previous: usize = 0;
  let last: usize = 0;
  for (let node: usize = 0; node < range; node++) {
    if (load<i32>(renumbered + node * 4) === 0) continue;
    last += min(node - previous, PATCH);
    store<i32>(renumbered + node * 4, <i32>last);
    previous = node;
  }
  for (let row: usize = 0; row < rows; row++) {
    const address = firstNodes + row * 4;
    store<i32>(address, load<i32>(renumbered + <usize>load<i32>(address) * 4));
  }
  return <i32>(last + PATCH);
}

/** @inline */
function addPair(cells: usize, weight: v128, across: v128): void {
  store<v128>(cells, f64x2.add(load<v128>(cells), f64x2.mul(weight, across)));
}

/** @inline */
function addPatch(corner: usize, lineBytes: usize, down: usize, across: usize): void {
  if (ASC_FEATURE_SIMD) {
    const first = load<v128>(across);
    const second = load<v128>(across, 16);
    const third = load<v128>(across, 32);
    const fourth = load<v128>(across, 48);
    const fifth = load<v128>(across, 64);
    const sixth = load<v128>(across, 80);
    for (let offset: usize = 0; offset < WEIGHT_BYTES; offset += 8, corner += lineBytes) {
      const weight = v128.load64_splat(down + offset);
      addPair(corner, weight, first);
      addPair(corner + 16, weight, second);
      addPair(corner + 32, weight, third);
      addPair(corner + 48, weight, fourth);
      addPair(corner + 64, weight, fifth);
      addPair(corner + 80, weight, sixth);
    }
  } else {
    for (let offset: usize = 0; offset < WEIGHT_BYTES; offset += 8, corner += lineBytes) {
      const weight = load<f64>(down + offset);
      for (let column: usize = 0; column < WEIGHT_BYTES; column += 8) {
        store<f64>(corner + column, load<f64>(corner + column) + weight * load<f64>(across + column));
      }
    }
  }
}

/** Adds the patches of the rows `first` to `end - 1` to a grid with `width` cells in a line. */
export function addRows(
  cells: usize,
  width: usize,
  first: usize,
  end: usize,
  downNodes: usize,
  downWeights: usize,
  acrossNodes: usize,
  acrossWeights: usize,
): void {
  for (let row = first; row < end; row++) {
    const corner = <usize>load<i32>(downNodes + row * 4) * width + <usize>load<i32>(acrossNodes + row * 4);
    addPatch(cells + corner * 8, width * 8, downWeights + row * WEIGHT_BYTES, acrossWeights + row * WEIGHT_BYTES);
  }
}

/** The squared length of first - factor * second, over a multiple of 4 cells. Both builds add in the same order. */
export function squaredDistance(first: usize, second: usize, factor: f64, cells: usize): f64 {
  if (ASC_FEATURE_SIMD) {
    const factors = f64x2.splat(factor);
    let low = f64x2.splat(0);
    let high = low;
    for (let offset: usize = 0; offset < cells * 8; offset += 32) {
      const lowGap = f64x2.sub(load<v128>(first + offset), f64x2.mul(factors, load<v128>(second + offset)));
      const highGap = f64x2.sub(load<v128>(first + offset, 16), f64x2.mul(factors, load<v128>(second + offset, 16)));
      low = f64x2.add(low, f64x2.mul(lowGap, lowGap));
      high = f64x2.add(high, f64x2.mul(highGap, highGap));
    }
    return (
      f64x2.extract_lane(low, 0) +
      f64x2.extract_lane(low, 1) +
      f64x2.extract_lane(high, 0) +
      f64x2.extract_lane(high, 1)
    );
  } else {
    let total: f64 = 0;
    for (let lane: usize = 0; lane < 32; lane += 8) {
      let partial: f64 = 0;
      for (let offset = lane; offset < cells * 8; offset += 32) {
        const gap = load<f64>(first + offset) - factor * load<f64>(second + offset);
        partial += gap * gap;
      }
      total += partial;
    }
    return total;
  }
}
