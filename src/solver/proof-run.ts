import { MASK_SEARCH_SEGMENTS } from "../exact/mask-search.js";
import { ALL_RULES, CERTIFIED_RULES } from "../exact/rules.js";
import { OutputError } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import type { Context } from "../search/context.js";
import type { Steps } from "../search/meter.js";
import type { ProveOptions } from "./options.js";
import { proving, smallExact } from "./plans.js";
import type { ProofFiles } from "./proof-files.js";
import { Prover } from "./prover.js";
import type { Result } from "./result.js";
import { Session, type Settings } from "./session.js";
import { TreeCrew } from "./tree-crew.js";

/** One exact search, with its threads and files. */
class ProofRun {
  private prover: Prover | undefined;
  private crew: TreeCrew | undefined;

  constructor(
    private readonly session: Session,
    private readonly files: ProofFiles | undefined,
  ) {
    if (files?.certificate) session.isComplete = () => this.prover?.finished ?? false;
  }

  async run(): Promise<Result> {
    const { session, files } = this;
    const { incumbent } = session;
    if (files?.saved) {
      incumbent.offer(files.saved.rotations, "start");
      incumbent.tighten(files.saved.upperBound);
    }
    await session.runGreedy();
    // A checkpoint that cannot be written should fail now, not after the first hour.
    files?.saveCheckpoint(incumbent, undefined);
    try {
      const context = await session.prepare();
      if (context) await session.search(this.plan(context));
      const result = session.result();
      if (result.stopReason === "proved") files?.conclude(result);
      else files?.saveCheckpoint(incumbent, this.prover);
      return result;
    } catch (error) {
      if (error instanceof OutputError) error.answer = session.result();
      throw error;
    } finally {
      await this.crew?.close();
    }
  }

  private *plan(context: Context): Steps {
    const { session, files } = this;
    const { instance, settings } = session;
    const certificate = files?.certificate;
    if (instance.segments <= MASK_SEARCH_SEGMENTS && !certificate) return yield* smallExact(session, context);
    const rules = settings.rules ?? (certificate ? CERTIFIED_RULES : ALL_RULES);
    const tree = { rules, certified: certificate !== undefined, bytes: context.memory.claimShare(0.7) };
    // Which thread searches what depends on timing, so a run that must repeat uses one.
    if (settings.threads > 1 && settings.workLimit === undefined) {
      this.crew = new TreeCrew(settings.threads - 1, {
        instance,
        kept: context.kept,
        memoryLimit: settings.memoryLimit,
        tree,
      });
      session.reserveForThreads();
    }
    this.prover = new Prover(context, {
      ...tree,
      determined: true,
      certificate,
      crew: this.crew,
      resume: files?.saved?.tree ?? undefined,
    });
    for (const _turn of proving(session, context, this.prover)) {
      if (files?.checkpointIsDue) files.saveCheckpoint(context.incumbent, this.prover);
      yield;
    }
  }
}

export async function runProof(
  instance: Instance,
  settings: Settings,
  paths: Pick<ProveOptions, "certificate" | "checkpoint"> = {},
): Promise<Result> {
  // Hashing and compression are slow to load, and most proofs need neither.
  const hasFiles = (paths.certificate ?? paths.checkpoint) !== undefined;
  const files = hasFiles ? new (await import("./proof-files.js")).ProofFiles(instance, paths) : undefined;
  try {
    return await new ProofRun(new Session(instance, settings), files).run();
  } finally {
    files?.close();
  }
}
