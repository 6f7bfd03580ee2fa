import { InputError } from "../errors";

/** One AssemblyScript source, compiled with and without SIMD, as base64. */
export interface KernelBuilds {
  readonly simd: string;
  readonly scalar: string;
}

declare function atob(base64: string): string;

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

export function runsSimd(builds: KernelBuilds): boolean {
  return typeof WebAssembly !== "undefined" && WebAssembly.validate(bytesOf(builds.simd));
}

const compiled = new Map<string, WebAssembly.Module>();

/** The SIMD build where this engine can run it (Safari before 16.4 cannot), else the scalar one. */
function moduleOf(builds: KernelBuilds): WebAssembly.Module {
  if (typeof WebAssembly === "undefined") {
    throw new InputError(
      "This method needs WebAssembly, which is turned off here. Allow it in the browser's settings.",
    );
  }
  let module = compiled.get(builds.simd);
  if (!module) {
    module = new WebAssembly.Module(bytesOf(runsSimd(builds) ? builds.simd : builds.scalar));
    compiled.set(builds.simd, module);
  }
  return module;
}

const PAGE_BYTES = 65536;

/** A fresh instance of a kernel, with one block of its memory for each entry of `lengths` (in doubles). */
export function startKernel<Exports, Block extends string>(builds: KernelBuilds, lengths: Record<Block, number>) {
  const module = moduleOf(builds);
  const sizes = Object.entries<number>(lengths).map(([name, length]) => ({ name, length, offset: 0 }));
  // The first page holds the kernel's own constants.
  let end = PAGE_BYTES;
  for (const block of sizes) {
    block.offset = end;
    end += 16 * Math.ceil(block.length / 2);
  }
  // Never grown: that detaches a buffer, after which V8 runs every typed-array loop on the thread more slowly.
  const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const blocks = sizes.map(({ name, offset, length }) => [name, new Float64Array(memory.buffer, offset, length)]);
  return { kernel: exports as Exports, blocks: Object.fromEntries(blocks) as Record<Block, Float64Array> };
}

const KEPT = { kernels: 4, bytesEach: 2 ** 22 };
let kept: { builds: KernelBuilds; sizes: string; started: unknown }[] = [];

/**
 * As `startKernel`, for a kernel that every chunk of a task starts: mapping fresh memory holds up all the workers. The
 * next call with the same lengths clears and returns the same instance, so it must not outlive its chunk.
 */
export function borrowKernel<Exports, Block extends string>(builds: KernelBuilds, lengths: Record<Block, number>) {
  const sizes = JSON.stringify(lengths);
  const known = kept.find((entry) => entry.builds === builds && entry.sizes === sizes);
  const started = (known?.started ?? startKernel(builds, lengths)) as ReturnType<typeof startKernel<Exports, Block>>;
  const blocks = Object.values<Float64Array>(started.blocks);
  if (known) for (const block of blocks) block.fill(0);
  else if (blocks[0].buffer.byteLength <= KEPT.bytesEach)
    kept = [{ builds, sizes, started }, ...kept].slice(0, KEPT.kernels);
  return started;
}
