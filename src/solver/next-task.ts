/** Taken now, so that a test's fake timers cannot stall a search. Browsers have none. */
const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Lets the event loop run once. A timer would do, but browsers delay those by 4 ms, or 1 s in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
