export { reduceRow } from "./householder";
export { addProduct, substitute } from "./products";
export { reflectStrip, rotateStrip } from "./strips";
