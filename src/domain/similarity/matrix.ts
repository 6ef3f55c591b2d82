/** A sparse matrix in three flat arrays. Row `r` lies from `starts[r]` up to `starts[r + 1]`. */
export class Matrix {
  constructor(
    readonly starts: Int32Array,
    readonly columns: Int32Array,
    readonly values: Float32Array,
  ) {}

  /** `write` puts the entries of each row in turn, at most `capacity` in all. */
  static build(
    height: number,
    capacity: number,
    write: (row: number, put: (column: number, value: number) => void) => void,
  ): Matrix {
    const starts = new Int32Array(height + 1);
    const columns = new Int32Array(capacity);
    const values = new Float32Array(capacity);
    let size = 0;
    const put = (column: number, value: number): void => {
      columns[size] = column;
      values[size++] = value;
    };
    for (let row = 0; row < height; row++) {
      write(row, put);
      starts[row + 1] = size;
    }
    return new Matrix(starts, columns.slice(0, size), values.slice(0, size));
  }

  get height(): number {
    return this.starts.length - 1;
  }

  sizeOf(row: number): number {
    return this.starts[row + 1]! - this.starts[row]!;
  }

  forEachIn(row: number, visit: (column: number, value: number) => void): void {
    const { starts, columns, values } = this;
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++) {
      visit(columns[at]!, values[at]!);
    }
  }

  /** Adds a multiple of a row to a dense vector. */
  addRow(row: number, factor: number, sums: Float32Array): void {
    const { starts, columns, values } = this;
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++) {
      sums[columns[at]!]! += factor * values[at]!;
    }
  }

  /** The dot product of a row and a dense vector. */
  dot(row: number, vector: Float32Array): number {
    const { starts, columns, values } = this;
    let sum = 0;
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++) {
      sum += values[at]! * vector[columns[at]!]!;
    }
    return sum;
  }

  transposed(width: number): Matrix {
    const starts = new Int32Array(width + 1);
    for (let at = 0; at < this.columns.length; at++) starts[this.columns[at]! + 1]!++;
    for (let column = 0; column < width; column++) starts[column + 1]! += starts[column]!;
    const next = starts.slice();
    const rows = new Int32Array(this.columns.length);
    const values = new Float32Array(this.columns.length);
    for (let row = 0; row < this.height; row++) {
      for (let at = this.starts[row]!, end = this.starts[row + 1]!; at < end; at++) {
        const to = next[this.columns[at]!]!++;
        rows[to] = row;
        values[to] = this.values[at]!;
      }
    }
    return new Matrix(starts, rows, values);
  }
}
