import builds from "./column-products.generated";
import { type Dense, zeros } from "./dense";
import { type KernelBuilds, startKernel } from "./wasm";

interface ProductKernel {
  pack(source: number, target: number, count: number, width: number, pairs: number): void;
  accumulate(left: number, leftCount: number, right: number, rightCount: number, pairs: number, sums: number): void;
}

type Columns = readonly Float64Array[];

/** The data pass through the kernel in blocks of this size, which fit the cache. */
const BLOCK_ROWS = 256;
const BLOCK_COLUMNS = 64;

const roundedUp = (count: number, step: number) => step * Math.ceil(count / step);

export class ColumnMultiplier {
  private readonly kernel: ProductKernel;
  private readonly blocks;

  constructor(kernelBuilds: KernelBuilds = builds) {
    const size = BLOCK_ROWS * BLOCK_COLUMNS;
    const lengths = { plain: size, left: size, right: size, sums: BLOCK_COLUMNS ** 2 };
    ({ kernel: this.kernel, blocks: this.blocks } = startKernel<ProductKernel, keyof typeof lengths>(
      kernelBuilds,
      lengths,
    ));
  }

  products(left: Columns, right: Columns, lag: number, result = zeros(left.length, right.length)): Dense {
    for (let row = 0; row < left.length; row += BLOCK_COLUMNS) {
      for (let column = 0; column < right.length; column += BLOCK_COLUMNS) {
        const [down, across] = [left.slice(row, row + BLOCK_COLUMNS), right.slice(column, column + BLOCK_COLUMNS)];
        const width = this.sumBlock(down, across, lag);
        for (let index = 0; index < down.length; index++) {
          for (let other = 0; other < across.length; other++) {
            result.values[(row + index) * right.length + column + other] = this.blocks.sums[index * width + other];
          }
        }
      }
    }
    return result;
  }

  /** Returns the length of a row of the sums. Those of the padding columns are never read. */
  private sumBlock(left: Columns, right: Columns, lag: number): number {
    const { left: leftPanels, right: rightPanels, sums } = this.blocks;
    const [height, width] = [roundedUp(left.length, 4), roundedUp(right.length, 2)];
    const rows = left[0].length - lag;
    sums.fill(0, 0, height * width);
    for (let first = 0; first < rows; first += BLOCK_ROWS) {
      const length = Math.min(BLOCK_ROWS, rows - first);
      this.load(left, first + lag, length, leftPanels, 4);
      this.load(right, first, length, rightPanels, 2);
      const pairs = Math.ceil(length / 2);
      this.kernel.accumulate(leftPanels.byteOffset, height, rightPanels.byteOffset, width, pairs, sums.byteOffset);
    }
    return width;
  }

  private load(columns: Columns, first: number, length: number, panels: Float64Array, width: number): void {
    const { plain } = this.blocks;
    const padded = roundedUp(length, 2);
    for (let index = 0; index < columns.length; index++) {
      plain[(index + 1) * padded - 1] = 0;
      plain.set(columns[index].subarray(first, first + length), index * padded);
    }
    this.kernel.pack(plain.byteOffset, panels.byteOffset, columns.length, width, padded / 2);
  }
}

let multiplier: ColumnMultiplier | undefined;

/** Entry (a, b) is Σ left[a][t]·right[b][t - lag], for columns of one length. They overwrite `target` if it is given. */
export function columnProducts(left: Columns, right: Columns, lag = 0, target?: Dense): Dense {
  return (multiplier ??= new ColumnMultiplier()).products(left, right, lag, target);
}
