// The parts that the schemas of requests and of answers are made from.
import { Type, type TObject, type TProperties, type TSchema, type TUnion, type TUnsafe } from '@sinclair/typebox';
import type { Point } from '../../engine/geo/point.js';

/** An object with no fields but these, so that a mistyped name is an error. */
export function fields<T extends TProperties>(properties: T): TObject<T> {
  return Type.Object(properties, { additionalProperties: false });
}

export function choice<const T extends string>(choices: readonly T[], description?: string): TUnsafe<T> {
  const literals = choices.map((text) => Type.Literal(text));
  return Type.Unsafe<T>(Type.Union(literals, { title: `one of ${choices.join(', ')}`, description }));
}

export function orNull<T extends TSchema>(schema: T): TUnion<[T, ReturnType<typeof Type.Null>]> {
  return Type.Union([schema, Type.Null()], { title: schema.title && `${schema.title}, or null` });
}

export const point = Type.Unsafe<Point>(
  Type.Array(Type.Number(), { minItems: 2, maxItems: 3, title: '[lon, lat] in degrees' }),
);
