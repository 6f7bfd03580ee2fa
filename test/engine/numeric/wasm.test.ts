import builds from "../../../src/engine/numeric/column-products.generated";
import { borrowKernel } from "../../../src/engine/numeric/wasm";

test("a borrowed kernel comes back cleared, and other sizes leave it alone", () => {
  const first = borrowKernel(builds, { work: 3 });
  first.blocks.work.fill(7);
  const other = borrowKernel(builds, { work: 4 });
  expect([...other.blocks.work, ...first.blocks.work]).toEqual([0, 0, 0, 0, 7, 7, 7]);
  const again = borrowKernel(builds, { work: 3 });
  expect(again.kernel).toBe(first.kernel);
  expect([...again.blocks.work]).toEqual([0, 0, 0]);
});

test("large and long unused kernels are let go", () => {
  const kernelOf = (work) => borrowKernel(builds, { work }).kernel;
  expect(kernelOf(1e6)).not.toBe(kernelOf(1e6));
  const early = kernelOf(10);
  [11, 12, 13, 14].forEach(kernelOf);
  expect(kernelOf(10)).not.toBe(early);
});
