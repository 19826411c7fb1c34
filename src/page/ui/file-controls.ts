// Opening, dropping, pasting, generating and saving.
import { FAMILIES, type Family } from "../../generate/generate.js";
import { STANDARD_ARGUMENTS, standardName } from "../../generate/standard-set.js";
import { formatAnswer, formatInstance } from "../../problem/format.js";
import type { Job } from "../jobs.js";
import { byId, clearNotice } from "./dom.js";
import type { Puzzle } from "./puzzle.js";

/** The browser has begun its download long before this. */
const DOWNLOAD_LINK_MS = 60_000;

function download(name: string, text: string): void {
  // As text/plain, some browsers would add ".txt" to the name.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LINK_MS);
}

function wireDialog(name: string, submit: () => void): void {
  const dialog = byId<HTMLDialogElement>(`${name}-dialog`);
  byId(name).onclick = () => dialog.showModal();
  byId(`${name}-cancel`).onclick = () => dialog.close();
  dialog.onsubmit = submit;
}

function generateJob(): Job {
  const [wheels, segments, density, seed] = ["wheels", "segments", "density", "seed"].map(
    (id) => byId<HTMLInputElement>(id).valueAsNumber,
  );
  const family = byId<HTMLSelectElement>("family").value as Family;
  return {
    kind: "generate",
    options: { family, wheels, segments, seed, density: Number.isNaN(density) ? undefined : density },
  };
}

function wireDropAndPaste(read: (files: File[]) => void, readText: (text: string) => void): void {
  function take(event: Event, data: DataTransfer | null): void {
    event.preventDefault();
    document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
    if (data?.files.length) read(Array.from(data.files));
    else if (data?.getData("text")) readText(data.getData("text"));
  }
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    take(event, event.dataTransfer);
  };
  document.addEventListener("paste", (event) => {
    const isInField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (!isInField) take(event, event.clipboardData);
  });
}

export function wireFileControls(shown: () => Puzzle, load: (job: Job) => void): void {
  const read = (files: File[]): void => load({ kind: "read", instance: shown().instance, files });
  const readText = (text: string): void => read([new File([text], "pasted")]);
  const chooser = byId<HTMLInputElement>("chooser");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    if (chooser.files?.length) read(Array.from(chooser.files));
    // So that the same file, once mended, can be chosen again.
    chooser.value = "";
  };
  wireDropAndPaste(read, readText);
  const pasted = byId<HTMLTextAreaElement>("pasted");
  wireDialog("paste", () => {
    readText(pasted.value);
    pasted.value = "";
  });
  const standard = byId<HTMLSelectElement>("standard-name");
  standard.append(...STANDARD_ARGUMENTS.map((options, index) => new Option(standardName(options, index))));
  wireDialog("standard", () => load({ kind: "standard", index: standard.selectedIndex }));
  wireDialog("generate", () => load(generateJob()));
  byId("family").append(...FAMILIES.map((family) => new Option(family)));

  const stem = (): string => shown().name.replace(/\.(inp?|txt)$/i, "");
  byId("save").onclick = () => download(`${stem()}.ans`, formatAnswer(shown().recount()));
  byId("save-instance").onclick = () => download(`${stem()}.in`, formatInstance(shown().instance));
  byId("dismiss").onclick = clearNotice;
}
