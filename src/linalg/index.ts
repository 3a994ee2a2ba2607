import type { Backend } from "./backend";
import { mlMatrixBackend } from "./mlMatrix";
import { createSimdBackend } from "./simd/backend";

/** The fastest back end that this runtime can run. */
export const linalg: Backend = /* @__PURE__ */ createSimdBackend() ?? mlMatrixBackend;
