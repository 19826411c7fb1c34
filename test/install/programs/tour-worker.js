import { tour } from "./tour.js";

void tour().then(postMessage);
