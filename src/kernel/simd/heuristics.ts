// The contracts of these functions are in ../heuristic-loops.ts and ../fourier-loops.ts.
export { addBlockers, addRing, gather, scatter } from "./blockers";
export { foresee, markLost } from "./brood";
export { listCheapest, scoreToggles, toggle } from "./conflicts";
export { sumWeights } from "./correlate";
export { narrow, slide, transform } from "./fourier";
export { draw, writePenalties } from "./heat-bath";
export { countLosses, listLosses } from "./losses";
export { measureBeliefs, sendMessages, weigh, writeCosts, writePriors } from "./messages";
