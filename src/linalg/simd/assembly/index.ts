export { reduceRow } from "./householder";
export { addProduct, multiplySymmetric, substitute } from "./products";
export { reflectStrip, rotateStrip } from "./strips";
