import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import type { Bounds, Point } from '../../../engine/geo/point.js';
import { ask } from '../../backend/connect.js';
import { info } from '../../state/info.js';
import { formatPoint } from '../../text/figures.js';
import { readPastedPoint } from '../../text/pasted-point.js';

export interface Found {
  name: string;
  detail: string;
  point: Point;
  /** Of a street. Coordinates have none. */
  bounds?: Bounds;
}

interface Props {
  label: string;
  placeholder: string;
  /** Shown while nothing is being typed. */
  value?: string;
  onPick(found: Found): void;
}

/** More would not fit on a phone. */
const MOST_OFFERS = 7;

async function lookUp(query: string): Promise<Found[]> {
  const point = info.value && readPastedPoint(query, info.value.bounds);
  if (point) return [{ name: formatPoint(point), detail: 'longitude, latitude', point }];
  const hits = query.trim() === '' ? [] : await ask('streets', { query });
  return hits.slice(0, MOST_OFFERS).map(({ meets, ...hit }) => ({ ...hit, detail: meets && `at ${meets}` }));
}

/** Takes a street's name or pasted coordinates, and offers what it finds. */
export function PlaceField({ label, placeholder, value = '', onPick }: Props): JSX.Element {
  const id = useId();
  const typed = useSignal<string | null>(null);
  const offer = useSignal<{ found: Found[]; otherwise: string } | null>(null);
  const active = useSignal(0);
  /** The last search, until its answer is here. */
  const lookingUp = useRef<Promise<Found[]> | null>(null);
  const found = offer.value?.found ?? [];

  function close(): void {
    typed.value = null;
    offer.value = null;
  }

  function pick(choice?: Found): void {
    if (!choice) return;
    close();
    onPick(choice);
  }

  async function search(text: string): Promise<Found[]> {
    typed.value = text;
    const next = await lookUp(text).then(
      (found) => ({ found, otherwise: 'No street of that name is on this map.' }),
      (error: Error) => ({ found: [], otherwise: error.message }),
    );
    if (typed.value === text) {
      offer.value = text.trim() === '' ? null : next;
      active.value = 0;
    }
    return next.found;
  }

  function type(text: string): void {
    const searching = (lookingUp.current = search(text));
    void searching.then(() => lookingUp.current === searching && (lookingUp.current = null));
  }

  /** A quick typist presses Enter and leaves the field before anything is offered. */
  function confirm(): void {
    const searching = lookingUp.current;
    if (!searching || typed.value === null) return pick(offer.value?.found[active.value]);
    // If a later search has begun meanwhile, it is the one that counts.
    void searching.then(([best]) => lookingUp.current === null && pick(best));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (move !== undefined && found.length > 0) active.value = (active.value + move) % found.length;
    else if (event.key === 'Enter') confirm();
    else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
  }

  return (
    <div class="place-field">
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.length > 0 ? `${id}-${active.value}` : undefined}
        autocomplete="off"
        spellcheck={false}
        placeholder={placeholder}
        value={typed.value ?? value}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={close}
      />
      <ul id={id} class="offers" role="listbox" aria-label="Places found" hidden={found.length === 0}>
        {found.map((choice, i) => (
          <li
            id={`${id}-${i}`}
            role="option"
            aria-selected={i === active.value}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => pick(choice)}
          >
            {choice.name} <span class="muted">{choice.detail}</span>
          </li>
        ))}
      </ul>
      {offer.value && found.length === 0 && (
        <p class="offers muted" role="status">
          {offer.value.otherwise}
        </p>
      )}
    </div>
  );
}
