// Draws the replay of a search or a tree on a plain canvas. As a map layer, each frame would be cut into tiles anew.
import { computed, effect } from '@preact/signals';
import type { Position } from 'geojson';
import { MercatorCoordinate, type Map } from 'maplibre-gl';
import { lonNear, type Point } from '../../engine/geo/point.js';
import type { Plan } from '../../engine/layout/result.js';
import type { SearchTrace } from '../../engine/route/result.js';
import { branches, frame, lastFrame, trace } from '../state/playback.js';
import { theme } from '../state/preferences.js';
import { PALETTES, type Palette } from './palette.js';

/** Web Mercator x then y of each point, from 0 to 1 across the world. */
type Projected = Float64Array;
type Painter = (pen: Pen, palette: Palette, frame: number) => void;

/** Pixels across the world at zoom 0. */
const WORLD_SIZE = 512;

function project(points: readonly (Point | Position)[]): Projected {
  const projected = new Float64Array(2 * points.length);
  points.forEach(([lon, lat], i) => {
    const { x, y } = MercatorCoordinate.fromLngLat([lonNear(lon, points[0][0]), lat]);
    projected[2 * i] = x;
    projected[2 * i + 1] = y;
  });
  return projected;
}

/** Gathers lines and dots in the map's present view, which is neither turned nor tilted, and paints them at once. */
class Pen {
  #path = new Path2D();
  readonly #centre: MercatorCoordinate;
  readonly #scale: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    map: Map,
  ) {
    this.#centre = MercatorCoordinate.fromLngLat(map.getCenter());
    this.#scale = WORLD_SIZE * 2 ** map.getZoom();
  }

  #x(points: Projected, i: number): number {
    const east = points[2 * i] - this.#centre.x;
    return (east - Math.round(east)) * this.#scale;
  }

  #y(points: Projected, i: number): number {
    return (points[2 * i + 1] - this.#centre.y) * this.#scale;
  }

  segment(points: Projected, from: number, to: number): void {
    this.#path.moveTo(this.#x(points, from), this.#y(points, from));
    this.#path.lineTo(this.#x(points, to), this.#y(points, to));
  }

  /** With round caps, a segment of next to no length is a dot. */
  dot(points: Projected, i: number): void {
    this.#path.moveTo(this.#x(points, i), this.#y(points, i));
    this.#path.lineTo(this.#x(points, i) + 0.01, this.#y(points, i));
  }

  line(points: Projected): void {
    for (let i = 1; i < points.length / 2; i++) this.segment(points, i - 1, i);
  }

  paint(colour: string, width: number, edge?: string): void {
    const stroke = (strokeStyle: string, lineWidth: number): void => {
      Object.assign(this.context, { strokeStyle, lineWidth, lineCap: lineWidth > 1 ? 'round' : 'butt' });
      this.context.stroke(this.#path);
    };
    if (edge) stroke(edge, width + 2);
    stroke(colour, width);
    this.#path = new Path2D();
  }
}

function searchPainter({ points, enteredA, enteredB, parents, hierarchyPoints, route }: SearchTrace): Painter {
  const [nodes, upper, line] = [points, hierarchyPoints, route.geometry?.coordinates ?? []].map(project);
  // Hairlines are far quicker to draw, and show a dense tree better.
  const width = points.length > 3000 ? 1 : 2;
  return (pen, palette, size) => {
    const isInA = (node: number): boolean => enteredA[node] >= 0 && enteredA[node] <= size;
    for (let node = 0; node < points.length; node++) {
      if (isInA(node) && parents[node] >= 0) pen.segment(nodes, parents[node], node);
    }
    pen.paint(palette.setA, width);
    for (let node = 0; node < points.length && enteredB[node] <= size; node++) if (!isInA(node)) pen.dot(nodes, node);
    pen.paint(palette.setB, 5);
    if (size === lastFrame.peek()) {
      pen.line(line);
      pen.paint(palette.route, 5, palette.halo);
    }
    for (let node = 0; node < hierarchyPoints.length; node++) pen.dot(upper, node);
    pen.paint(palette.hierarchy, 6, palette.ink);
  };
}

function treePainter(tree: Plan['branches']): Painter {
  const lines = tree.map(({ geometry }) => project(geometry.coordinates));
  return (pen, palette, count) => {
    const width = tree.length > 60 ? 2 : 4;
    for (let branch = 0; branch < count - 1; branch++) pen.line(lines[branch]);
    pen.paint(palette.setA, width);
    if (count > 0) pen.line(lines[count - 1]);
    pen.paint(count === tree.length ? palette.setA : palette.setB, width);
  };
}

const painter = computed(() => {
  if (trace.value) return searchPainter(trace.value);
  return branches.value && treePainter(branches.value);
});

export function showReplay(map: Map): void {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  canvas.className = 'replay';
  map.getCanvas().after(canvas);

  function draw(): void {
    canvas.hidden = !painter.value;
    if (!painter.value) return;
    const { width, height, clientWidth } = map.getCanvas();
    const ratio = width / clientWidth;
    Object.assign(canvas, { width, height });
    context.setTransform(ratio, 0, 0, ratio, width / 2, height / 2);
    painter.value(new Pen(context, map), PALETTES[theme.value], Math.min(frame.value, lastFrame.value));
  }
  effect(draw);
  map.on('move', draw);
}
