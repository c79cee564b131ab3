// Where to draw each bus: on the map where coordinates are known, and otherwise so that distance on
// the screen follows distance in the network.

/** @typedef {Map<string, Set<string>>} Graph each bus's neighbours */

const ROUNDS = 40;
const LONGEST_LINK_HOPS = 8;

/**
 * @param {MappedLine[]} lines
 * @returns {Graph}
 */
export function graphOf(lines) {
  /** @type {Graph} */
  const graph = new Map();
  for (const { buses } of lines) {
    for (const bus of buses) {
      const neighbours = graph.get(bus) ?? new Set();
      for (const other of buses) if (other !== bus) neighbours.add(other);
      graph.set(bus, neighbours);
    }
  }
  return graph;
}

/**
 * Breadth-first search. The buses come nearest first.
 *
 * @param {Graph} graph
 * @param {string[]} sources
 * @param {Set<string>} [within]
 */
function explore(graph, sources, within) {
  /** @type {Map<string, {hops: number, via?: string}>} */
  const found = new Map(sources.map((bus) => [bus, { hops: 0 }]));
  for (const [bus, { hops }] of found) {
    for (const next of graph.get(bus) ?? []) {
      if (!found.has(next) && (!within || within.has(next))) found.set(next, { hops: hops + 1, via: bus });
    }
  }
  return found;
}

/**
 * The buses of interest, the short ways between them, and their surroundings up to a number.
 *
 * @param {Graph} graph
 * @param {string[]} focus
 * @param {number} most
 */
export function neighbourhood(graph, focus, most) {
  const chosen = new Set(focus);
  const fromFirst = explore(graph, focus.slice(0, 1));
  for (const bus of focus) {
    let step = fromFirst.get(bus);
    for (; step?.via && step.hops <= LONGEST_LINK_HOPS; step = fromFirst.get(step.via)) chosen.add(step.via);
  }
  for (const bus of explore(graph, [...chosen]).keys()) if (chosen.size < most) chosen.add(bus);
  return chosen;
}

/**
 * An equirectangular map. A bus without coordinates goes beside the nearest one that has them.
 *
 * @param {Graph} graph
 * @param {NetworkMap["places"]} places
 * @returns {Map<string, Point>}
 */
export function geographic(graph, places) {
  const latitude = places.reduce((sum, place) => sum + place.latitude, 0) / places.length;
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  const meridian = places[0]?.longitude ?? 0;
  const east = (/** @type {number} */ longitude) => ((longitude - meridian + 540) % 360) - 180;
  const points = new Map(places.map((p) => [p.bus, { x: east(p.longitude) * squeeze, y: -p.latitude }]));
  for (const [bus, { via }] of explore(graph, [...points.keys()])) {
    const near = via && points.get(via);
    if (near) points.set(bus, beside(near, 0.03, points.size));
  }
  return points;
}

/**
 * @param {Point} point
 * @param {number} distance
 * @param {number} turn successive turns go round by the golden angle
 */
function beside({ x, y }, distance, turn) {
  return { x: x + distance * Math.cos(2.4 * turn), y: y + distance * Math.sin(2.4 * turn) };
}

/**
 * Minimises stress by stochastic gradient descent over pairs of buses. The same input gives the same
 * drawing, and one that continues an earlier drawing moves its buses little.
 *
 * @param {Graph} graph
 * @param {Set<string>} buses
 * @param {Map<string, Point>} earlier
 */
export function schematic(graph, buses, earlier) {
  const kept = [...buses].filter((bus) => earlier.has(bus));
  /** @type {Map<string, Point>} */
  const points = new Map();
  for (const [bus, { via }] of explore(graph, kept, buses)) {
    points.set(bus, { ...(earlier.get(bus) ?? beside(points.get(via ?? "") ?? { x: 0, y: 0 }, 1, points.size)) });
  }
  for (const bus of buses) if (!points.has(bus)) points.set(bus, beside({ x: 0, y: 0 }, 3, points.size));

  const pairs = shuffled(pairsOf(graph, buses, points));
  const continues = kept.length > buses.size / 2;
  const firstStep = continues ? 1 : 100;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (0.03 / firstStep) ** (round / (ROUNDS - 1));
    for (const { a, b, hops } of pairs) {
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const pull = (Math.min(1, step / hops ** 2) * (distance - hops)) / (2 * distance);
      a.x -= pull * dx;
      a.y -= pull * dy;
      b.x += pull * dx;
      b.y += pull * dy;
    }
  }
  if (!continues) layFlat([...points.values()]);
  return points;
}

/**
 * Every pair with its distance in hops. Islands are set a little apart.
 *
 * @param {Graph} graph
 * @param {Set<string>} buses
 * @param {Map<string, Point>} points
 */
function pairsOf(graph, buses, points) {
  const all = [...points];
  const apart = 2 + Math.sqrt(all.length) / 2;
  return all.flatMap(([bus, a], i) => {
    const found = explore(graph, [bus], buses);
    return all.slice(i + 1).map(([other, b]) => ({ a, b, hops: found.get(other)?.hops ?? apart }));
  });
}

/**
 * @template T
 * @param {T[]} items
 */
function shuffled(items) {
  let seed = 1;
  const keyed = items.map((item) => ({ item, key: (seed = (seed * 48271) % 2147483647) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/**
 * Turns a drawing so that its long axis lies along the screen's.
 *
 * @param {Point[]} points
 */
function layFlat(points) {
  const mean = (/** @type {(point: Point) => number} */ of) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean((p) => p.x), mean((p) => p.y)];
  const angle = Math.atan2(2 * mean((p) => (p.x - cx) * (p.y - cy)), mean((p) => (p.x - cx) ** 2 - (p.y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const p of points) [p.x, p.y] = [p.x * cos + p.y * sin, p.y * cos - p.x * sin];
}

/**
 * Scales a drawing so that the framed points fill a box. A map keeps its proportions.
 *
 * @param {Map<string, Point>} points
 * @param {Point[]} framed
 * @param {{width: number, height: number, margin: Point, stretch: number}} box `stretch` is the most
 *   by which one axis may be scaled beyond the other
 * @returns {Map<string, Point>}
 */
export function fit(points, framed, { width, height, margin, stretch }) {
  const range = (/** @type {number[]} */ values) => {
    const low = values.reduce((a, b) => Math.min(a, b), Infinity);
    const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
    return { middle: (low + high) / 2, length: Math.max(high - low, 1e-3) };
  };
  const [across, down] = [range(framed.map((p) => p.x)), range(framed.map((p) => p.y))];
  const [fullX, fullY] = [(width - 2 * margin.x) / across.length, (height - 2 * margin.y) / down.length];
  const [scaleX, scaleY] = [Math.min(fullX, stretch * fullY), Math.min(fullY, stretch * fullX)];
  return new Map(
    [...points].map(([bus, { x, y }]) => [
      bus,
      { x: width / 2 + (x - across.middle) * scaleX, y: height / 2 + (y - down.middle) * scaleY },
    ]),
  );
}
