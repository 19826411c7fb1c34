import type { Job, Reports } from "../jobs.js";
import { notify } from "./dom.js";

/** Put in by scripts/embed/page.ts. */
declare const PAGE_WORKER_SCRIPT: string;

const WORKER_URL = URL.createObjectURL(new Blob([PAGE_WORKER_SCRIPT], { type: "text/javascript" }));

export type Listeners = { [Kind in keyof Reports]?: (value: Reports[Kind]) => void };

export const notifyFailure = (failure: Reports["end"]): void => void (failure && notify("error", failure));

/** Runs a job in a worker of its own, whose memory goes with it. Returns a function that ends it, with no more reports. */
export function runJob(job: Job, listeners: Listeners): () => void {
  const worker = new Worker(WORKER_URL);
  function cancel(): void {
    worker.onmessage = null;
    worker.terminate();
  }
  function hear<Kind extends keyof Reports>(kind: Kind, value: Reports[Kind]): void {
    if (kind === "end") cancel();
    listeners[kind]?.(value);
  }
  worker.onmessage = ({ data: [kind, value] }) => hear(kind, value);
  worker.onerror = ({ message }) => hear("end", `the solver could not run: ${message ?? "its Web Worker was refused"}`);
  worker.postMessage(job);
  return cancel;
}
