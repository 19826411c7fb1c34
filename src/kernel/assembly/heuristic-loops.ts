export { listCheapest, scoreToggles, toggle } from "./conflicts";
export { anneal, stamp } from "./heat-bath";
