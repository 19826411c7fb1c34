import { existsSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Answer } from "../../problem/answer.js";
import { ArgumentError, InputError } from "../../problem/errors.js";
import type { Instance } from "../../problem/instance.js";
import type { Checkpoint } from "../../proof/checkpoint.js";
import type { Incumbent } from "../../search/incumbent.js";
import type { ProofPaths, ProofStore } from "../../solver/platform.js";
import type { Prover } from "../../solver/prover.js";
import { fileSource } from "../read-file.js";
import { writeFileAtomically, writing } from "../write-file.js";
import { CertificateFile } from "./certificate-file.js";
import { checkpointFrom, formatCheckpoint } from "./checkpoint-file.js";

const CHECKPOINT_EVERY_MS = 1000;

/** A proof's checkpoint and certificate, either of which may be absent, kept in step with each other. */
export class ProofFiles implements ProofStore {
  readonly saved: Checkpoint | undefined;
  readonly certificate: CertificateFile | undefined;
  private readonly checkpointPath: string | undefined;
  private savedAt = 0;

  constructor(
    private readonly instance: Instance,
    { checkpoint, certificate }: ProofPaths,
  ) {
    if (certificate !== undefined && checkpoint !== undefined && resolve(certificate) === resolve(checkpoint)) {
      throw new ArgumentError("the certificate and the checkpoint need different paths");
    }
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
    this.certificate = new CertificateFile(certificate, instance, written ?? 0);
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
    this.certificate?.finish(optimum);
    if (path !== undefined) writing(path, () => rmSync(path, { force: true }));
  }

  /** An unfinished certificate is kept only if a checkpoint can continue it. */
  close(): void {
    this.certificate?.close({ keepDraft: this.checkpointPath !== undefined && existsSync(this.checkpointPath) });
  }
}
