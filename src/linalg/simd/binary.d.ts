/** The kernels in assembly/, compiled. The build writes binary.js. */
export const binary: Uint8Array<ArrayBuffer>;
