// How Moodle, Canvas and Blackboard name what a student uploaded.

export interface Upload {
  /** The same for all of one student's uploads. */
  readonly key: string;
  readonly student: string;
  /** The name that the student gave it. Empty for a folder that the system made. */
  readonly original: string;
  /** Of several attempts, the one that sorts last counts. */
  readonly attempt?: string;
}

/** Canvas adds "-1" to a file that is handed in again, which would hide a header or a module from its importer. */
const withoutCount = (name: string): string => name.replace(/-\d+(?=\.[^.]+$)/, "");

const SYSTEMS: readonly ((name: string) => Upload | undefined)[] = [
  function moodle(name) {
    const [, student, number, original] = /^(.+)_(\d+)_assignsubmission_[a-z]+_?(.*)$/.exec(name) ?? [];
    return student ? { key: `${student}_${number}`, student, original } : undefined;
  },
  function blackboard(name) {
    const [, key, attempt, rest] = /^(.+_.+)_[^_]+_(\d{4}(?:-\d\d){5})(_.+|\.txt)$/.exec(name) ?? [];
    return key ? { key, student: key, attempt, original: rest === ".txt" ? "receipt.txt" : rest.slice(1) } : undefined;
  },
  function canvas(name) {
    const [, student, number, original] =
      /^(\D.*?)(?:_LATE|_late)?_(\d+)_(?:\d+_|(?=(?:text|link)\.html$))(.+)$/.exec(name) ?? [];
    return student ? { key: `${student}_${number}`, student, original: withoutCount(original) } : undefined;
  },
];

/** What all the names start with, up to a separator. One name shares all but its last part. */
export function sharedStart(names: readonly string[], separator: string): string {
  const parts = names[0].split(separator).slice(0, -1);
  while (parts.length > 0 && !names.every((name) => name.startsWith(parts.join(separator) + separator))) parts.pop();
  return parts.map((part) => part + separator).join("");
}

/** For each name in one folder, by the system that explains the most of them. A system must explain over half. */
export function uploadsOf(names: readonly string[]): (Upload | undefined)[] {
  const uploads = SYSTEMS.map((system) => names.map(system)).find(
    (read) => 2 * read.filter(Boolean).length > names.length,
  );
  if (!uploads) return names.map(() => undefined);
  // Blackboard puts the assignment's title before the user name.
  const titled = uploads.flatMap((upload) => (upload?.attempt ? upload.student : []));
  const title = titled.length > 0 ? sharedStart(titled, "_") : "";
  return uploads.map((upload) => upload && { ...upload, student: upload.student.slice(title.length) });
}
