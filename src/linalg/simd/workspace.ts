// The WebAssembly instance, and matrices laid out in its memory for the length of one operation.
import { row, zeros, type Matrix } from "../matrix";
import { binaries } from "./binary";

/** What assembly/index.ts exports. Pointers and strides are in bytes. */
interface Kernels {
  addProduct(
    c: number,
    cStride: number,
    a: number,
    b: number,
    stride: number,
    rows: number,
    columns: number,
    depth: number,
    sign: number,
  ): void;
  substitute(panel: number, lower: number, stride: number, rows: number, width: number): void;
  multiplySymmetric(a: number, stride: number, size: number, x: number, y: number): void;
  reduceRow(a: number, stride: number, i: number, v: number, w: number, p: number): number;
  reflectStrip(strip: number, u: number, size: number): void;
  rotateStrip(strip: number, rotations: number, last: number, count: number): void;
}

const PAGE_BYTES = 65536;
/** The kernels work on four rows at a time, so every side is padded with zeros to a multiple of four. */
export const padded = (size: number): number => (size + 3) & ~3;

/** Rows start on a cache line, and an odd number of lines apart so that they do not compete for one cache set. */
const strideOf = (columns: number) => 8 * (Math.ceil(columns / 8) | 1);

/** A zero-padded matrix in the kernels' memory. */
export class Block {
  readonly strideBytes: number;

  constructor(
    readonly data: Float64Array,
    readonly rows: number,
    readonly columns: number,
    readonly stride: number,
  ) {
    this.strideBytes = 8 * stride;
  }

  pointer(i = 0, j = 0): number {
    return this.data.byteOffset + 8 * (i * this.stride + j);
  }

  row(i: number, length = this.columns): Float64Array {
    return this.data.subarray(i * this.stride, i * this.stride + length);
  }

  load(matrix: Matrix): void {
    for (let i = 0; i < matrix.rows; i++) this.data.set(row(matrix, i), i * this.stride);
  }

  loadLower(matrix: Matrix): void {
    for (let i = 0; i < matrix.rows; i++) this.data.set(row(matrix, i).subarray(0, i + 1), i * this.stride);
  }

  toMatrix(part: "whole" | "lower" = "whole"): Matrix {
    const matrix = zeros(this.rows, this.columns);
    for (let i = 0; i < this.rows; i++) {
      matrix.data.set(this.row(i, part === "lower" ? i + 1 : this.columns), i * this.columns);
    }
    return matrix;
  }
}

function instantiate(module: WebAssembly.Module, bytes: number): { buffer: ArrayBuffer; kernels: Kernels } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { buffer: memory.buffer, kernels: exports as unknown as Kernels };
}

export class Workspace {
  private blocks: Block[] = [];
  private instance;

  private constructor(private readonly module: WebAssembly.Module) {
    this.instance = instantiate(module, PAGE_BYTES);
  }

  /** Undefined where WebAssembly or its SIMD instructions are missing or forbidden. */
  static create(): Workspace | undefined {
    try {
      const binary = binaries.find((one) => WebAssembly.validate(one));
      return binary && new Workspace(new WebAssembly.Module(binary));
    } catch {
      return undefined;
    }
  }

  /** With the same kernels, and a memory of its own. */
  another(): Workspace {
    return new Workspace(this.module);
  }

  /** They work on the blocks of the last `allocate`. */
  get kernels(): Kernels {
    return this.instance.kernels;
  }

  /** A zeroed block for each [rows, columns]. They replace the blocks of the call before. */
  allocate(...shapes: (readonly [number, number])[]): Block[] {
    const lengths = shapes.map(([rows, columns]) => padded(rows) * strideOf(columns));
    const needed = 8 * lengths.reduce((total, length) => total + length, 0);
    const held = this.instance.buffer.byteLength;
    // To grow a memory detaches its buffer, and from then on V8 checks for that in every loop over any typed array.
    if (needed > held) this.instance = instantiate(this.module, Math.max(needed, 1.25 * held));
    else new Uint8Array(this.instance.buffer).fill(0, 0, needed);

    // Whoever still has the list must not keep an outgrown memory alive.
    this.blocks.length = 0;
    let offset = 0;
    this.blocks = shapes.map(([rows, columns], k) => {
      const data = new Float64Array(this.instance.buffer, offset, lengths[k]);
      offset += data.byteLength;
      return new Block(data, rows, columns, strideOf(columns));
    });
    return this.blocks;
  }

  /** Whether these blocks have not been replaced yet. */
  holds(blocks: Block[]): boolean {
    return blocks === this.blocks;
  }
}
