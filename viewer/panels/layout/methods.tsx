import type { JSX } from 'preact';
import { LAYOUT_METHODS, type LayoutMethod } from '../../../engine/layout/request.js';
import type { Plan } from '../../../engine/layout/result.js';
import { plans } from '../../state/plans.js';
import { change, committedLayout } from '../../state/store.js';
import { formatDistance, formatNumber, formatShare } from '../../text/figures.js';

export const METHOD_LABELS: Record<LayoutMethod, string> = {
  steiner: 'Steiner tree',
  mst: 'Spanning tree',
  straight: 'Straight lines',
};

const NONE = '–';

const FIGURES: { name: string; meaning: string; of(plan: Plan): string }[] = [
  { name: 'Length', meaning: 'Trench, without the drops', of: (plan) => formatDistance(plan.trenchLength) },
  { name: 'Cost', meaning: 'The total of the bill', of: (plan) => formatNumber(plan.cost) },
  {
    name: 'Saving',
    meaning: 'Against the spanning tree',
    of: ({ saving }) => (saving === null ? NONE : formatShare(saving)),
  },
  {
    name: 'Gap',
    meaning: 'It is proven that no plan is cheaper by more than this',
    of: ({ gap }) => (gap === null ? NONE : gap === 0 ? 'optimal' : formatShare(gap)),
  },
];

/** The three methods side by side. The chosen one is on the map. */
export function Methods(): JSX.Element {
  const chosen = committedLayout.value.method;
  const classOf = (method: LayoutMethod): string | undefined => (method === chosen ? 'chosen' : undefined);
  return (
    <table class="methods" aria-label="Methods">
      <thead>
        <tr>
          <td />
          {LAYOUT_METHODS.map((method) => (
            <th scope="col" class={classOf(method)}>
              <label>
                <input
                  type="radio"
                  name="method"
                  checked={method === chosen}
                  onChange={() => change('layout', { method })}
                />
                {METHOD_LABELS[method]}
              </label>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {FIGURES.map(({ name, meaning, of }) => (
          <tr>
            <th scope="row" title={meaning}>
              {name}
            </th>
            {LAYOUT_METHODS.map((method) => {
              const plan = plans.value[method];
              return <td class={classOf(method)}>{plan ? of(plan) : '…'}</td>;
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
