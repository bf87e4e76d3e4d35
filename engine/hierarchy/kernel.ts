import { KERNELS } from './kernels.g.js';

/** Bytes. WebAssembly counts memory in these. */
export const PAGE = 65536;

const modules: Partial<Record<keyof typeof KERNELS, WebAssembly.Module>> = {};

/** The functions of `NAME.as.ts`. Null with no SIMD or threads, or on a page whose policy forbids WebAssembly. */
export function instantiate<Exports>(name: keyof typeof KERNELS, memory: WebAssembly.Memory): Exports | null {
  try {
    modules[name] ??= new WebAssembly.Module(Uint8Array.from(atob(KERNELS[name]), (byte) => byte.charCodeAt(0)));
    return new WebAssembly.Instance(modules[name], { env: { memory } }).exports as Exports;
  } catch {
    return null;
  }
}
