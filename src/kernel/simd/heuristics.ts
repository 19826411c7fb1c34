// The contracts of these functions are in ../heuristic-loops.ts, ../fourier-loops.ts and ../decoder-loops.ts.
export { foresee, markLost } from "./brood";
export { listCheapest, scoreToggles, toggle } from "./conflicts";
export { narrow, slide, transform } from "./fourier";
export { addRing, sumGroups, tabulate } from "./groups";
export { addBlockers, anneal } from "./heat-bath";
export { countLosses, listLosses } from "./losses";
export { measureBeliefs, passMessages } from "./messages";
