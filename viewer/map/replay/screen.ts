// Shows a replay on plain canvases over the map. As a map layer, each frame would be cut into tiles anew.
import { computed, effect, signal } from '@preact/signals';
import type { Map } from 'maplibre-gl';
import { branches, frame, lastFrame, trace } from '../../state/playback.js';
import { theme } from '../../state/preferences.js';
import { PALETTES } from '../palette.js';
import { searchFilm, treeFilm } from './films.js';
import { Pen } from './pen.js';

const film = computed(() => (trace.value ? searchFilm(trace.value) : branches.value && treeFilm(branches.value)));

/** Empties a canvas, and gives it the map's size and CSS pixels from the map's centre. */
function wipe(canvas: HTMLCanvasElement, map: Map): Pen {
  const { width, height, clientWidth } = map.getCanvas();
  const ratio = width / clientWidth;
  const context = Object.assign(canvas, { width, height }).getContext('2d') as CanvasRenderingContext2D;
  context.setTransform(ratio, 0, 0, ratio, width / 2, height / 2);
  return new Pen(context, map);
}

export function showReplay(map: Map): void {
  const [back, front] = [0, 1].map(() => Object.assign(document.createElement('canvas'), { className: 'replay' }));
  map.getCanvas().after(back, front);
  const moves = signal(0);
  map.on('move', () => moves.value++);

  // While the film runs forward and the map stands still, a frame only adds to the back canvas.
  effect(() => {
    const shown = film.value;
    back.hidden = front.hidden = !shown;
    if (!shown) return;
    void moves.value;
    const palette = PALETTES[theme.value];
    let pen: Pen;
    let painted = Infinity;
    return effect(() => {
      const next = Math.min(frame.value, lastFrame.peek());
      if (next < painted) [pen, painted] = [wipe(back, map), 0];
      shown.grow(pen, palette, painted, next);
      painted = next;
      shown.front(wipe(front, map), palette, next, next === lastFrame.peek());
    });
  });
}
