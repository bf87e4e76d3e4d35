import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDuration, parseLength, parseSizeLimit, parseSpeedLimit, parseWeight } from './units.js';

const height = (text: string) => parseSizeLimit(text, parseLength);
const weight = (text: string) => parseSizeLimit(text, parseWeight);

test.each([
  [parseSpeedLimit, { '50': 50, '50 km/h': 50, '30 mph': 48.28, '10 knots': 18.52, walk: 5, none: Infinity }],
  [parseSpeedLimit, { 'de:urban': 50, 'de:rural': 100, 'xx:rural': 90, 'de:zone:30': 30, 'gb:nsl_single': 96.56 }],
  [parseSpeedLimit, { '70|100': 70, '50;70': 50, 'none|80': 80, 'fast;60': 60 }],
  [parseSpeedLimit, { '0': undefined, '-30': undefined, '0.001': undefined, '50 furlongs': undefined, '': undefined }],
  [height, { '3.5': 3.5, '3,5 m': 3.5, '350 cm': 3.5, [`12'6"`]: 3.81, "12'": 3.66, '12 ft 6 in': 3.81 }],
  [height, { default: Infinity, '4;3.8': 3.8, low: undefined, '0': undefined }],
  [weight, { '7.5': 7.5, '3,5t': 3.5, '3500 kg': 3.5, '10 st': 9.07, '10,000 lbs': 4.54, none: Infinity }],
  [parseDuration, { '45': 2700, '01:30': 5400, '0:10:30': 630, pt1h30m: 5400, p1d: 86400, '1 h 30 min': 5400 }],
  [parseDuration, { '00:00': undefined, soon: undefined, '': undefined }],
])('%o reads %j', (parse, expected) => {
  const rounded = (value?: number) => value && Math.round(100 * value) / 100;
  expect(Object.fromEntries(Object.keys(expected).map((text) => [text, rounded(parse(text))]))).toEqual(expected);
});

test('any text gives a number above 0, or nothing', () => {
  const words = `0 1 99 999999999 . , ; | : ' " - e mph ft t kg de zone p h m __proto__ constructor`.split(' ');
  const texts = fc
    .array(fc.oneof(fc.constantFrom(' ', ...words), fc.string({ maxLength: 2 })))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, fc.constantFrom(parseSpeedLimit, height, weight, parseDuration), (text, parse) => {
      const value = parse(text);
      return value === undefined || (typeof value === 'number' && value > 0);
    }),
    { seed: 7, numRuns: 5000 },
  );
});
