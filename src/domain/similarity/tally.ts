import type { Matrix } from "./matrix.js";

/**
 * Sums of positive amounts by number. It remembers which numbers it met, so using and clearing it
 * cost no more in a large catalogue than in a small one.
 */
export class Tally {
  readonly sums: Float32Array;
  private readonly numbers: Int32Array;
  private size = 0;

  constructor(length: number) {
    this.sums = new Float32Array(length);
    this.numbers = new Int32Array(length);
  }

  /** The numbers with a sum, in the order in which they came. */
  get met(): Int32Array {
    return this.numbers.subarray(0, this.size);
  }

  add(number: number, amount: number): void {
    if (!(amount > 0)) return;
    if (this.sums[number] === 0) this.numbers[this.size++] = number;
    this.sums[number]! += amount;
  }

  /** Adds a multiple of a row of positive values, or of its first `limit` entries. */
  addRow({ starts, columns, values }: Matrix, row: number, factor: number, limit?: number): void {
    if (factor === 0) return;
    const start = starts[row]!;
    const end = limit === undefined ? starts[row + 1]! : Math.min(start + limit, starts[row + 1]!);
    const { sums, numbers } = this;
    let { size } = this;
    for (let at = start; at < end; at++) {
      const number = columns[at]!;
      if (sums[number] === 0) numbers[size++] = number;
      sums[number]! += factor * values[at]!;
    }
    this.size = size;
  }

  clear(): void {
    const { sums, numbers, size } = this;
    for (let at = 0; at < size; at++) sums[numbers[at]!] = 0;
    this.size = 0;
  }
}
