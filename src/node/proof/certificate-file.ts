import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { TreeNode } from "../../exact/brancher.js";
import type { Answer } from "../../problem/answer.js";
import { InputError } from "../../problem/errors.js";
import type { Instance } from "../../problem/instance.js";
import { CaseWriter } from "../../proof/case-writer.js";
import type { CertificateSink } from "../../proof/certificate-sink.js";
import { checkReplaceable, writing } from "../write-file.js";
import { fingerprint } from "./fingerprint.js";
import { gzipMember } from "./gzip-member.js";

/** A certificate being written. It grows as PATH.partial and takes its own name only when it is whole. */
export class CertificateFile implements CertificateSink {
  readonly writer = new CaseWriter(gzipMember);
  private readonly draft: string;
  private descriptor: number | undefined;

  /** `length` is how many bytes of an earlier draft a checkpoint vouches for. */
  constructor(
    private readonly path: string,
    private readonly instance: Instance,
    private length: number,
  ) {
    checkReplaceable(path);
    this.draft = `${path}.partial`;
    const descriptor = writing(path, () => openSync(this.draft, "a"));
    this.descriptor = descriptor;
    const size = fstatSync(descriptor).size;
    if (size < length) {
      this.close({ keepDraft: size > 0 });
      const reason = "the unfinished certificate that the checkpoint continues is missing or cut short";
      throw new InputError(this.draft, undefined, reason);
    }
    writing(path, () => ftruncateSync(descriptor, length));
  }

  begin(root: Pick<TreeNode, "wheel">): void {
    const { wheels, segments } = this.instance;
    const anchor = root.wheel < 0 ? "position 0" : `wheel ${root.wheel}`;
    const instance = `${wheels} ${segments} ${fingerprint(this.instance)}`;
    this.appendText(`lucky-wheels certificate 1\ninstance ${instance}\nanchor ${anchor}\n`);
  }

  appendText(text: string): void {
    this.append(gzipMember(text));
  }

  append(member: Uint8Array): void {
    writing(this.path, () => writeFileSync(this.descriptor as number, member));
    this.length += member.length;
  }

  flush(): number {
    writing(this.path, () => fsyncSync(this.descriptor as number));
    return this.length;
  }

  finish({ aligned, rotations }: Answer): void {
    this.appendText(`optimum ${aligned} ${rotations.join(" ")}\n`);
    this.flush();
    this.close({ keepDraft: true });
    writing(this.path, () => renameSync(this.draft, this.path));
  }

  close({ keepDraft }: { keepDraft: boolean }): void {
    if (this.descriptor === undefined) return;
    closeSync(this.descriptor);
    this.descriptor = undefined;
    if (!keepDraft) rmSync(this.draft, { force: true });
  }
}
