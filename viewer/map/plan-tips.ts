import { Popup, type Map, type Point as Pixel } from 'maplibre-gl';
import type { Stretch } from '../../engine/layout/result.js';
import { plan } from '../state/plans.js';
import { counted, formatDistance, formatNumber } from '../text/figures.js';
import { featureAt } from './gestures.js';
import { SITE_LAYER, TRENCH_LAYER } from './overlays/layout.js';

function describe({ street, reused, length, cost, sites, demand, cable, cables }: Stretch): string {
  return [
    street || 'No name',
    `${formatDistance(length)} of ${reused ? 'reused duct' : 'new trench'}, cost ${formatNumber(cost)}`,
    `Feeds ${counted(sites, 'site')}, demand ${demand.toLocaleString('en')}`,
    ...(cable ? [`${cables} × ${cable}`] : []),
  ].join('\n');
}

function tipAt(map: Map, pixel: Pixel): string | undefined {
  const site = featureAt(map, SITE_LAYER, pixel)?.properties;
  if (site) {
    const why = plan.peek()?.unconnected.find((left) => left.site === site.site)?.message;
    return why ? `${site.name}\n${why}` : site.name;
  }
  const stretch = plan.peek()?.stretches[featureAt(map, TRENCH_LAYER, pixel)?.properties.stretch];
  return stretch && describe(stretch);
}

/** Tells of the site or the stretch of trench under the mouse. */
export function showPlanTips(map: Map): void {
  const tip = new Popup({ closeButton: false, className: 'tip', offset: 12, focusAfterOpen: false });
  map.on('mousemove', ({ point, lngLat, originalEvent }) => {
    const text = plan.peek() && originalEvent.buttons === 0 && tipAt(map, point);
    if (!text) return void tip.remove();
    tip.setLngLat(lngLat).setText(text);
    if (!tip.isOpen()) tip.addTo(map);
  });
  map.on('mouseout', () => tip.remove());
  plan.subscribe(() => tip.remove());
}
