/** The kernels in assembly/, compiled with fused multiply-add and without. The build writes binary.js. */
export const binaries: Uint8Array<ArrayBuffer>[];
