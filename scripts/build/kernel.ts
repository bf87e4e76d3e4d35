import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';

const COMMON = '--runtime stub -O3 --noAssert --importMemory --noExportMemory --outFile kernel.wasm';
const FLAGS = { sweep: '--enable simd', query: '--enable threads --sharedMemory --maximumMemory 65536' };

async function compile(name: string, flags: string): Promise<string> {
  let wasm: Uint8Array | string = '';
  const { error, stderr } = await asc.main([`engine/hierarchy/${name}.as.ts`, ...`${COMMON} ${flags}`.split(' ')], {
    writeFile: (_name, contents) => void (wasm = contents),
  });
  if (error) throw new Error(stderr.toString(), { cause: error });
  return Buffer.from(wasm).toString('base64');
}

/** Compiles the kernels to WebAssembly, and writes them into a module, so that no platform has to fetch them. */
export async function compileKernels(): Promise<void> {
  const kernels: Record<string, string> = {};
  for (const [name, flags] of Object.entries(FLAGS)) kernels[name] = await compile(name, flags);
  const head = '// Generated from the .as.ts files by the build. Do not edit.';
  writeFileSync(
    'engine/hierarchy/kernels.g.ts',
    `${head}\nexport const KERNELS = ${JSON.stringify(kernels, null, 2)};\n`,
  );
}
