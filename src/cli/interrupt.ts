import { isUnderNohup } from "./nohup.js";

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
const outlivesHangUp = (): boolean => process.env.LUCKY_WHEELS_NOHUP === "1";

/** Call first of all, so that under nohup a hang-up stops no command, not even while it is reading. */
export function honourNohup(): void {
  // The user may say, and a second process of ours is told: it could not find out for itself.
  process.env.LUCKY_WHEELS_NOHUP ||= process.platform !== "win32" && isUnderNohup() ? "1" : "0";
  if (outlivesHangUp()) process.on("SIGHUP", () => {});
}

/** Runs a command with the signals that end it turned into an abort, so that it can print what it has before the exit. */
export async function interruptibly(run: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  for (const [name, exitCode] of Object.entries(EXIT_CODES)) {
    if (name !== "SIGHUP" || !outlivesHangUp()) process.on(name, () => controller.abort(exitCode));
  }
  const exitCode = await run(controller.signal);
  return controller.signal.aborted ? controller.signal.reason : exitCode;
}
