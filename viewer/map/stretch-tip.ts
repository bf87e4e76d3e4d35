import { Popup, type Map } from 'maplibre-gl';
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

/** Shows the figures of the stretch of trench under the mouse. */
export function showStretchTips(map: Map): void {
  const tip = new Popup({ closeButton: false, className: 'tip', offset: 12, focusAfterOpen: false });
  map.on('mousemove', ({ point, lngLat, originalEvent }) => {
    const isFree = plan.peek() && originalEvent.buttons === 0 && !featureAt(map, SITE_LAYER, point);
    const stretch = isFree && featureAt(map, TRENCH_LAYER, point);
    if (!stretch) return void tip.remove();
    tip.setLngLat(lngLat).setText(describe(stretch.properties as Stretch));
    if (!tip.isOpen()) tip.addTo(map);
  });
  map.on('mouseout', () => tip.remove());
  plan.subscribe(() => tip.remove());
}
