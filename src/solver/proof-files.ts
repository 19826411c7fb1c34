import { existsSync, rmSync } from "node:fs";
import type { Answer } from "../problem/answer.js";
import { InputError } from "../problem/errors.js";
import type { Instance } from "../problem/instance.js";
import { fileSource } from "../problem/text/source.js";
import { writeFileAtomically, writing } from "../problem/write-file.js";
import { CaseWriter } from "../proof/case-writer.js";
import { CertificateFile } from "../proof/certificate-file.js";
import { type Checkpoint, checkpointFrom, formatCheckpoint } from "../proof/checkpoint.js";
import type { Incumbent } from "../search/incumbent.js";
import type { ProveOptions } from "./options.js";
import type { Prover, ProverSettings } from "./prover.js";

const CHECKPOINT_EVERY_MS = 1000;

/** A proof's checkpoint and certificate, either of which may be absent, kept in step with each other. */
export class ProofFiles {
  /** The checkpoint that this run goes on from. */
  readonly saved: Checkpoint | undefined;
  readonly certificate: ProverSettings["certificate"];
  private readonly checkpointPath: string | undefined;
  private savedAt = 0;

  constructor(
    private readonly instance: Instance,
    { checkpoint, certificate }: ProveOptions,
  ) {
    this.checkpointPath = checkpoint;
    this.saved =
      checkpoint !== undefined && existsSync(checkpoint) ? checkpointFrom(instance, fileSource(checkpoint)) : undefined;
    if (certificate === undefined) return;
    const written = this.saved?.tree?.certificateBytes;
    if (written === 0) {
      throw new InputError(
        checkpoint as string,
        undefined,
        "this checkpoint was made without a certificate, so it cannot continue one",
      );
    }
    this.certificate = { file: new CertificateFile(certificate, instance, written ?? 0), writer: new CaseWriter() };
  }

  get checkpointIsDue(): boolean {
    return this.checkpointPath !== undefined && performance.now() - this.savedAt > CHECKPOINT_EVERY_MS;
  }

  saveCheckpoint({ rotations, upperBound }: Incumbent, prover: Prover | undefined): void {
    if (this.checkpointPath === undefined) return;
    const tree = prover?.state ?? this.saved?.tree ?? null;
    writeFileAtomically(
      this.checkpointPath,
      formatCheckpoint(this.instance, { rotations: Array.from(rotations), upperBound, tree }),
    );
    this.savedAt = performance.now();
  }

  conclude(optimum: Answer): void {
    const path = this.checkpointPath;
    this.certificate?.file.finish(optimum);
    if (path !== undefined) writing(path, () => rmSync(path, { force: true }));
  }

  /** An unfinished certificate is kept only if a checkpoint can continue it. */
  close(): void {
    this.certificate?.file.close({ keepDraft: this.checkpointPath !== undefined && existsSync(this.checkpointPath) });
  }
}
