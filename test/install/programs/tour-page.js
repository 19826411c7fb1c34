import { tour } from "./tour.js";

const worker = new Worker(new URL("./tour-worker.js", import.meta.url), { type: "module" });
const inWorker = new Promise((resolve, reject) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = reject;
});
globalThis.tours = Promise.all([tour(), inWorker]);
