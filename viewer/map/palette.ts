import type { Theme } from '../state/preferences.js';

const LIGHT = {
  land: '#e2e9e9',
  builtUp: '#f2f0ea',
  /** A street's fill, then its edge, which is also its colour from afar. */
  motorway: ['#f8c686', '#d9964a'],
  primary: ['#fde39a', '#d3ad55'],
  secondary: ['#fffbe6', '#b9af90'],
  minor: ['#ffffff', '#c9c4ba'],
  pedestrian: ['#f3f1ee', '#d9d5ce'],
  path: '#bfb2a0',
  cycleway: '#8fb3c9',
  ferry: '#8fb4d4',
  label: '#4a4f57',
  halo: '#ffffff',
  ink: '#1c2430',

  route: '#2563eb',
  routeEdge: '#173f9e',
  step: '#f59e0b',
  avoid: '#dc2626',
  trench: '#7c3aed',
  reused: '#059669',
  drop: '#ea580c',
  unconnected: '#dc2626',
  /** From the nearest band to the farthest. */
  bands: ['#059669', '#0891b2', '#2563eb', '#7c3aed', '#c0269f'],
  setA: '#0d9488',
  setB: '#e11d74',
  hierarchy: '#f59e0b',
};

export type Palette = typeof LIGHT;

const DARK: Palette = {
  land: '#11161d',
  builtUp: '#1a2028',
  motorway: ['#7a6140', '#6b5538'],
  primary: ['#5c5845', '#565240'],
  secondary: ['#454d59', '#424a55'],
  minor: ['#343c48', '#2f3742'],
  pedestrian: ['#2a303c', '#2a303c'],
  path: '#474d55',
  cycleway: '#3d566a',
  ferry: '#35526e',
  label: '#b4bcc8',
  halo: '#11161d',
  ink: '#f1f4f8',

  route: '#60a5fa',
  routeEdge: '#0c2a66',
  step: '#fbbf24',
  avoid: '#f87171',
  trench: '#b197fc',
  reused: '#34d399',
  drop: '#fb923c',
  unconnected: '#f87171',
  bands: ['#4ade80', '#22d3ee', '#60a5fa', '#a78bfa', '#e879d0'],
  setA: '#2dd4bf',
  setB: '#ff6fae',
  hierarchy: '#fbbf24',
};

export const PALETTES: Record<Theme, Palette> = { light: LIGHT, dark: DARK };

/** Spreads the bands over the whole run of colours, however many there are. */
export function bandColour({ bands }: Palette, band: number, count: number): string {
  return bands[count > 1 ? Math.round((band * (bands.length - 1)) / (count - 1)) : 0];
}
