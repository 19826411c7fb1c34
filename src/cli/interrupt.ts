const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/** Runs a command with SIGINT and SIGTERM turned into an abort, so that it can print what it has before the exit. */
export async function interruptibly(run: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  for (const [name, exitCode] of Object.entries(EXIT_CODES)) process.on(name, () => controller.abort(exitCode));
  const exitCode = await run(controller.signal);
  return controller.signal.aborted ? controller.signal.reason : exitCode;
}
