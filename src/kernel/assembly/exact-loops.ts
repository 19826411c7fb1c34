export { extend } from "./position-node";
export { descend, listLive } from "./rotation-node";
export { sift } from "./sift";
