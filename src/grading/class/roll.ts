// Sharing out the files of a class's download among its students.
import { join, parse } from "node:path";
import { isFolder } from "../../node/files/file-identity.js";
import { languageOf } from "../sources/languages.js";
import type { Submission } from "../sources/submission.js";
import { isLeftOut, isZip, type SubmittedFile } from "../sources/submitted-file.js";
import { sharedStart, type Upload, uploadsOf } from "./download-names.js";

/** A folder or a zip, with its files named from there. */
export interface Level {
  readonly path: string;
  readonly files: readonly SubmittedFile[];
}

export interface Student {
  readonly name: string;
  /** Where their first file or folder is. */
  readonly command: string;
  readonly submission: Submission;
  /** Their one folder or zip, which may turn out to hold a whole class. */
  readonly inside?: Level;
}

/** One name in a folder, and the files that it is or holds. */
interface Entry extends Level {
  readonly name: string;
  readonly isFolder: boolean;
  readonly upload?: Upload;
}

const ARCHIVE = /\.(rar|7z|tar|tgz|tar\.\w+)$/i;

function entriesOf({ path, files }: Level): Entry[] {
  const byName = new Map<string, SubmittedFile[]>();
  for (const file of files) {
    const [name, ...rest] = file.name.split("/");
    byName.set(name, byName.get(name) ?? []);
    byName.get(name)?.push({ ...file, name: rest.join("/") });
  }
  const names = [...byName.keys()].filter((name) => !isLeftOut(name));
  const uploads = uploadsOf(names);
  return names.map((name, index) => {
    const within = byName.get(name) ?? [];
    const holdsFiles = within[0].name !== "" || isFolder(join(path, name));
    return { name, path: join(path, name), files: within, isFolder: holdsFiles, upload: uploads[index] };
  });
}

const under = (folder: string, files: readonly SubmittedFile[]): SubmittedFile[] =>
  files.map((file) => ({ ...file, name: [folder, file.name].filter(Boolean).join("/") }));

function uploadedBy(entries: readonly Entry[]): Student {
  const uploads = entries.map(({ upload }) => upload as Upload);
  const attempts = uploads.map(({ attempt }) => attempt ?? "");
  const withSource = attempts.filter((_, index) =>
    under(uploads[index].original, entries[index].files).some(({ name }) => languageOf(name)),
  );
  const latest = (withSource.length > 0 ? withSource : attempts).toSorted().at(-1);
  const taken = new Set<string>();
  const files = entries.flatMap(({ name, files }, index) => {
    if (attempts[index] !== latest) return under(name, files).map((file) => ({ ...file, read: undefined }));
    const { original } = uploads[index];
    const folder = original !== "" && taken.has(original) ? name : original;
    taken.add(original);
    return under(folder, files);
  });
  return { name: uploads[0].student, command: entries[attempts.indexOf(latest ?? "")].path, submission: { files } };
}

function handedInBy(name: string, entries: readonly Entry[], folder: string): Student {
  const [first] = entries;
  const isOnDisk = isFolder(first.isFolder ? first.path : folder);
  const command = first.path;
  if (!first.isFolder)
    return {
      name,
      command,
      submission: { files: under(first.name, first.files), home: isOnDisk ? folder : undefined, isLone: true },
    };
  if (entries.length > 1)
    return {
      name,
      command,
      inside: first,
      submission: { files: entries.flatMap((entry) => under(entry.name, entry.files)) },
    };
  return { name, command, inside: first, submission: { files: first.files, home: isOnDisk ? first.path : undefined } };
}

/** A student for each folder, zip and source file, or for each name that a learning system has put on them. */
export function rollOf(level: Level): { students: Student[]; passedOver: string[] } {
  const entries = entriesOf(level);
  const isWork = ({ name, upload, isFolder }: Entry): boolean =>
    Boolean(upload || isFolder || isZip(name) || ARCHIVE.test(name) || languageOf(name));
  const stemOf = ({ name, isFolder }: Entry): string =>
    isFolder && !isZip(name) ? name : ARCHIVE.test(name) ? name.replace(ARCHIVE, "") : parse(name).name;
  const groups = new Map<string, Entry[]>();
  for (const entry of entries.filter(isWork)) {
    const key = entry.upload?.key ?? (entry.isFolder ? `${stemOf(entry)}/` : entry.name);
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const stems = Array.from(groups.values(), ([first]) => stemOf(first));
  // GitHub Classroom clones ASSIGNMENT-USER into ASSIGNMENT-submissions.
  const assignment = `${parse(level.path).name.replace(/-submissions$/, "")}-`;
  const prefix = stems.length > 0 && sharedStart(stems, "-").startsWith(assignment) ? assignment : "";
  const students = Array.from(groups.values(), (group, index) => {
    if (group[0].upload) return uploadedBy(group);
    const isUnique = stems.filter((stem) => stem === stems[index]).length === 1;
    return handedInBy(isUnique ? stems[index].slice(prefix.length) : group[0].name, group, level.path);
  });
  return { students, passedOver: entries.filter((entry) => !isWork(entry)).map(({ name }) => name) };
}
