import { type Block, type Cell, isErrorCell } from "../cells/cell";
import type { Request } from "./request";

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function mix(state: number, word: number, turn: number, odd: number): number {
  const product = Math.imul(state ^ word, odd);
  return Math.imul((product << turn) | (product >>> (32 - turn)), odd);
}

/** Four independent multiply-and-rotate lanes. With 128 bits, two different inputs do not meet by chance. */
class Hash {
  private readonly lanes = Int32Array.of(1, 2, 3, 4);

  word(word: number): void {
    const { lanes } = this;
    lanes[0] = mix(lanes[0], word, 13, 0x9e3779b1);
    lanes[1] = mix(lanes[1], word, 15, 0x85ebca77);
    lanes[2] = mix(lanes[2], word, 17, 0xc2b2ae3d);
    lanes[3] = mix(lanes[3], word, 19, 0x27d4eb2f);
  }

  /** Each type starts with a word that no finite double starts with. */
  cell(cell: Cell): void {
    if (typeof cell === "number") {
      double[0] = cell;
      this.word(halves[1]);
      this.word(halves[0]);
    } else if (typeof cell === "string") {
      this.word(-1);
      this.word(cell.length);
      for (let index = 0; index < cell.length; index++) this.word(cell.charCodeAt(index));
    } else if (isErrorCell(cell)) {
      this.word(-2);
      this.cell(cell.code);
    } else {
      this.word(cell === null ? -3 : cell ? -4 : -5);
    }
  }

  toString(): string {
    return this.lanes.join();
  }
}

function blockKey({ cells, address, zerosChecked }: Block) {
  const hash = new Hash();
  for (let row = 0; row < cells.length; row++) {
    for (let column = 0; column < cells[row].length; column++) hash.cell(cells[row][column]);
  }
  // Names and messages mention the address.
  return [cells.length, cells[0].length, String(hash), address, zerosChecked];
}

/** Equal for two requests that differ at most in the output asked for. */
export function fingerprint({ declaration, ranges, settings }: Request): string {
  const blocks = Object.entries(ranges).map(([name, pieces]) => [name, pieces.map(blockKey)]);
  return JSON.stringify([declaration.name, blocks, Object.values(settings)]);
}
