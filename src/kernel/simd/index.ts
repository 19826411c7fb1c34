// The contracts of these functions are in ../kernel.ts.
export { hash, intersect, listBits, meet, spread } from "./bitsets";
export { collect, correlate } from "./correlate";
export { branchCover, listPlaces, placeWheel } from "./cover-node";
export * from "./heuristics";
export { extend } from "./position-node";
export { probeChildren } from "./probe";
export { descend, listLive } from "./rotation-node";
export { configure, pack } from "./wheels";
export { extendWord, retraceWord, searchWord, watchWheel } from "./word-node";
