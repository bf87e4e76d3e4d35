// Quantities as mappers write them. Each parser takes lower-case text, and gives undefined for what it does not know.
import { WALKING_PACE } from './profiles.js';
import { wordTable } from './tags.js';

const MPH = 1.609344;
const FOOT = 0.3048;

const SPEED_UNITS = wordTable(['km/h kmh kph kmph', 1], ['mph', MPH], ['knots knot kn', 1.852]);
const LENGTH_UNITS = wordTable(
  ['m metres meters metre meter', 1],
  ['cm', 0.01],
  ['ft feet', FOOT],
  ['in "', FOOT / 12],
);
const WEIGHT_UNITS = wordTable(
  ['t tonnes tonne tons ton', 1],
  ['kg', 0.001],
  ['lbs lb', 0.00045359237],
  ['st', 0.90718474],
  ['lt', 1.0160469088],
);

const NO_SPEED_LIMIT = ['none', 'signals', 'variable', 'unposted', 'implicit', 'default', 'national'];
const NO_SIZE_LIMIT = ['none', 'no', 'default', 'below_default', 'unsigned', 'no_sign', 'no_indications'];

/** Km/h for `COUNTRY:ZONE`, or for `ZONE` in any other country. */
const ZONE_SPEEDS = wordTable(
  ['living_street walk', WALKING_PACE + 2],
  ['ru:living_street ua:living_street be:living_street fr:living_street pl:living_street', 20],
  ['bicycle_road cyclestreet school be-bru:urban', 30],
  ['gb:urban uk:urban nsl_restricted', 30 * MPH],
  ['urban', 50],
  ['ru:urban by:urban', 60],
  ['be-vlg:rural se:rural', 70],
  ['ch:rural dk:rural fi:rural fr:rural li:rural nl:rural no:rural', 80],
  ['rural', 90],
  ['gb:rural uk:rural nsl_single', 60 * MPH],
  ['at:rural de:rural trunk expressway motorroad', 100],
  ['ru:motorway se:motorway no:motorway', 110],
  ['gb:motorway uk:motorway nsl_dual', 70 * MPH],
  ['be:motorway ch:motorway es:motorway fi:motorway pt:motorway', 120],
  ['motorway', 130],
  ['de:motorway', Infinity],
);

/** A number above 0, with a decimal point or comma, and then perhaps one of the units. */
function quantity(text: string, units: ReadonlyMap<string, number>): number | undefined {
  const match = /^(\d{1,9}(?:[.,]\d{1,9})?) ?(\D*)$/.exec(text);
  if (!match) return undefined;
  const factor = match[2] === '' ? 1 : (units.get(match[2]) ?? NaN);
  // In 10,000 lbs the comma parts thousands.
  const digits = factor < 0.01 ? match[1].replace(/,(?=\d{3}$)/, '') : match[1];
  const value = Number(digits.replace(',', '.')) * factor;
  return value > 0 ? value : undefined;
}

/** The lowest item of a list such as `50;70` or `70|100`. */
export function lowest(text: string, parse: (item: string) => number | undefined): number | undefined {
  let least: number | undefined;
  for (const item of text.split(/[;|]/)) {
    const value = parse(item.trim());
    if (value !== undefined) least = Math.min(value, least ?? Infinity);
  }
  return least;
}

/** Km/h. Less than 1 is taken for a mistake. */
export function parseSpeed(text: string): number | undefined {
  const speed = quantity(text, SPEED_UNITS);
  return speed !== undefined && speed >= 1 ? speed : undefined;
}

/** Metres, also from feet and inches: `12'6"`. */
export function parseLength(text: string): number | undefined {
  const imperial = /^(\d{1,3}(?:\.\d{1,3})?) ?(?:['’′]|ft) ?(?:(\d{1,2}(?:\.\d{1,3})?) ?(?:["”″]|''|in)?)?$/.exec(text);
  if (!imperial) return quantity(text, LENGTH_UNITS);
  return (Number(imperial[1]) + Number(imperial[2] ?? 0) / 12) * FOOT || undefined;
}

/** Tonnes. */
export function parseWeight(text: string): number | undefined {
  return quantity(text, WEIGHT_UNITS);
}

/** Km/h from a value of `maxspeed`. No limit is Infinity. */
export function parseSpeedLimit(text: string): number | undefined {
  return lowest(text, (item) => {
    if (NO_SPEED_LIMIT.includes(item)) return Infinity;
    if (item === 'walk') return WALKING_PACE;
    const [, country, zone] = /^([a-z]{2})(?:-[a-z]{2,3})?:(.+)$/.exec(item) ?? [];
    if (zone === undefined) return parseSpeed(item);
    const posted = /^(?:zone:?)?(\d+)$/.exec(zone);
    if (posted) return parseSpeed(posted[1] + (['gb', 'uk', 'us'].includes(country) ? ' mph' : ''));
    return ZONE_SPEEDS.get(item) ?? ZONE_SPEEDS.get(`${country}:${zone}`) ?? ZONE_SPEEDS.get(zone);
  });
}

/** From a value of `maxheight` or the like, in the unit of `parse`. No limit is Infinity. */
export function parseSizeLimit(text: string, parse: (item: string) => number | undefined): number | undefined {
  return lowest(text, (item) => (NO_SIZE_LIMIT.includes(item) ? Infinity : parse(item)));
}

const DURATIONS = [
  /^(?<minutes>\d{1,5}(?:\.\d+)?)$/,
  /^(?<hours>\d{1,3}):(?<minutes>\d{1,2})(?::(?<seconds>\d{1,2}))?$/,
  /^p(?:(?<days>\d{1,2})d)?(?:t(?:(?<hours>\d{1,3})h)?(?:(?<minutes>\d{1,5})m)?(?:(?<seconds>\d{1,7})s)?)?$/,
  /^(?:(?<hours>\d{1,3}(?:\.\d+)?) ?h(?:ours?|rs?)? ?)?(?:(?<minutes>\d{1,5}) ?m(?:ins?|inutes?)?)?$/,
];

/** Seconds, from `45` (minutes), `01:30`, `01:30:15`, `PT1H30M` or `1 h 30 min`. */
export function parseDuration(text: string): number | undefined {
  const {
    days = 0,
    hours = 0,
    minutes = 0,
    seconds = 0,
  } = DURATIONS.find((f) => f.test(text))?.exec(text)?.groups ?? {};
  return ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds) || undefined;
}
