// What the pane and the playground use of functions.js besides the functions.
export { stopPaneWork } from "./calculate";
export { preview } from "./evaluate";
export { failures } from "./failureLog";
export { expectDateSystem, setLargestMessage } from "./host";
