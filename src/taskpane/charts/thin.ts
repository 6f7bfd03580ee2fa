export type Point = readonly [x: number, y: number];

/**
 * The unbroken stretches of a line, in pixels. Of consecutive points in one pixel column only the first, lowest,
 * highest and last stay, which draws the same picture (M4: Jugel et al. 2014, PVLDB 7, 797-808).
 */
export function thinLine(points: readonly Point[]): Point[][] {
  const stretches: Point[][] = [];
  let stretch: Point[] = [];
  for (let first = 0, next = 0; first < points.length; first = next) {
    next = first + 1;
    if (!isDrawable(points[first])) {
      stretch = [];
      continue;
    }
    const column = Math.floor(points[first][0]);
    let [lowest, highest] = [first, first];
    for (; next < points.length && isDrawable(points[next]) && Math.floor(points[next][0]) === column; next++) {
      if (points[next][1] < points[lowest][1]) lowest = next;
      if (points[next][1] > points[highest][1]) highest = next;
    }
    if (stretch.length === 0) stretches.push(stretch);
    for (const index of new Set([first, lowest, highest, next - 1].sort((a, b) => a - b))) stretch.push(points[index]);
  }
  return stretches;
}

/** One point for each occupied square of `spacing` pixels: the markers left out would be hidden under it. */
export function thinMarkers(points: readonly Point[], spacing: number): Point[] {
  const bySquare = new Map<string, Point>();
  for (const point of points.filter(isDrawable)) {
    bySquare.set(`${Math.round(point[0] / spacing)} ${Math.round(point[1] / spacing)}`, point);
  }
  return [...bySquare.values()];
}

const isDrawable = ([x, y]: Point) => Number.isFinite(x) && Number.isFinite(y);
