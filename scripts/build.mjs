import { rm } from "node:fs/promises";
import { promisify } from "node:util";
import webpack from "webpack";
import config from "../webpack.config.js";
import { buildKernels } from "./kernels.mjs";

await rm("dist", { recursive: true, force: true });
await buildKernels();
const stats = await promisify(webpack)(config);
if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
