import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';

/** Compiles the matrix sweep to WebAssembly, and writes it into a module, so that no platform has to fetch it. */
export async function compileKernel(): Promise<void> {
  let wasm: Uint8Array | string = '';
  const flags = ['--enable', 'simd', '--runtime', 'stub', '-O3', '--noAssert', '--outFile', 'sweep.wasm'];
  const { error, stderr } = await asc.main(['engine/hierarchy/sweep.as.ts', ...flags], {
    writeFile: (_name, contents) => void (wasm = contents),
  });
  if (error) throw new Error(stderr.toString(), { cause: error });
  const head = '// Generated from sweep.as.ts by the build. Do not edit.';
  const base64 = Buffer.from(wasm).toString('base64');
  writeFileSync('engine/hierarchy/sweep-kernel.g.ts', `${head}\nexport const SWEEP_KERNEL: string =\n  '${base64}';\n`);
}
