// The route's ends and via points, the start of a reach, and what the search box found.
import { computed, effect } from '@preact/signals';
import { Marker, type Map as MapLibre } from 'maplibre-gl';
import type { Point } from '../../engine/geo/point.js';
import { moveStop, removeStop, type Stop } from '../state/edit-route.js';
import { change, endDrag, mode, reachScene, routeScene } from '../state/store.js';
import { foundPlace, isWatching } from '../state/tools.js';
import { pointOf } from './camera.js';

interface Pin {
  /** Its class in the style sheet. */
  kind: 'from' | 'to' | 'via' | 'origin' | 'found';
  label: string;
  text: string;
  point: Point;
  /** Called in mid-drag. */
  move?(point: Point): void;
  remove(): void;
}

function stopPin(stop: Stop, point: Point, label: string, text: string): Pin {
  return {
    kind: typeof stop === 'number' ? 'via' : stop,
    label,
    text,
    point,
    move: (next) => moveStop(stop, next, true),
    remove: () => removeStop(stop),
  };
}

const pins = computed(() => {
  const list: Pin[] = [];
  if (mode.value === 'route') {
    const { from, via, to } = routeScene.value;
    // The paper searches from P to Q, and has other uses for A and B.
    const [first, last] = isWatching.value ? ['P', via.length > 0 ? '' : 'Q'] : 'AB';
    if (from) list.push(stopPin('from', from, 'Start', first));
    if (to) list.push(stopPin('to', to, 'End', last));
    via.forEach((point, i) =>
      list.push(stopPin(i, point, `Via ${i + 1}`, isWatching.value && i === 0 ? 'Q' : `${i + 1}`)),
    );
  }
  const origin = mode.value === 'reach' && reachScene.value.point;
  if (origin) {
    const move = (point: Point): void => change('reach', { point }, true);
    const remove = (): void => change('reach', { point: null });
    list.push({ kind: 'origin', label: 'Point', text: '', point: origin, move, remove });
  }
  if (foundPlace.value) {
    const { name, point } = foundPlace.value;
    list.push({ kind: 'found', label: `Found: ${name}`, text: name, point, remove: () => (foundPlace.value = null) });
  }
  return list;
});

const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};

function addMarker(map: MapLibre, { kind, label, point, move, remove }: Pin): Marker {
  const element = document.createElement('div');
  element.className = `pin ${kind}`;
  element.append(document.createElement('span'));
  const marker = new Marker({ element, draggable: !!move, anchor: kind === 'via' ? 'center' : 'bottom' });
  marker.setLngLat([...point]).addTo(map);
  if (!move) return marker;

  Object.assign(element, { tabIndex: 0, role: 'button', ariaLabel: `${label} marker` });
  element.title = 'Drag to move, double-click to remove';
  marker.on('drag', () => move(pointOf(marker.getLngLat())));
  marker.on('dragend', endDrag);
  element.addEventListener('dblclick', remove);
  // A key that is held down makes one entry in the history, as a drag does.
  for (const type of ['keyup', 'blur']) element.addEventListener(type, endDrag);
  element.addEventListener('keydown', (event) => {
    const nudge = NUDGES[event.key];
    if (nudge) {
      const { x, y } = map.project(marker.getLngLat());
      move(pointOf(map.unproject([x + nudge[0], y + nudge[1]])));
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      map.getCanvas().focus();
      remove();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });
  return marker;
}

export function showPins(map: MapLibre): void {
  const markers = new Map<string, Marker>();
  effect(() => {
    for (const [label, marker] of markers) {
      if (pins.value.some((pin) => pin.label === label)) continue;
      marker.remove();
      markers.delete(label);
    }
    for (const pin of pins.value) {
      const marker = markers.get(pin.label) ?? addMarker(map, pin);
      markers.set(pin.label, marker.setLngLat([...pin.point]));
      marker.getElement().children[0].textContent = pin.text;
    }
  });
}
