// The contracts of these functions are in ../kernel.ts.
export { hash, intersect, listBits, meet, spread } from "./bitsets";
export { scoreToggles, toggle } from "./conflicts";
export { collect, correlate } from "./correlate";
export { draw, shade, stamp } from "./heat-bath";
export { extend } from "./position-node";
export { descend } from "./rotation-node";
export { configure, pack } from "./wheels";
