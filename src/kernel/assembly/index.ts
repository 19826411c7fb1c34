// The contracts of these functions are in ../kernel.ts.
export { hash, intersect, listBits, meet, spread } from "./bitsets";
export { listCheapest, scoreToggles, toggle } from "./conflicts";
export { collect, correlate } from "./correlate";
export { anneal, stamp } from "./heat-bath";
export { extend } from "./position-node";
export { descend, listLive } from "./rotation-node";
export { sift } from "./sift";
export { configure, pack } from "./wheels";
