// Shortening long names so that what tells them apart is what stays.

const GAP = "...";
const WORDS = /[\p{L}\p{M}\p{N}.]+|./gsu;

/** Returns a text as it is if it fits, and otherwise cuts it to fit. */
type Cut = (text: string) => string;

/** Leaves out stretches that all the `relatives` have in the same place, longest first, until the rest fits. */
function withoutShared(parts: readonly string[], relatives: readonly (readonly string[])[], cut: Cut): string {
  const isShared = (part: string, index: number): boolean =>
    relatives.every((other) => other[index] === part) ||
    relatives.every((other) => other.at(index - parts.length) === part);
  const stretches: { text: string; shared: boolean }[] = [];
  for (const [index, part] of parts.entries()) {
    const [last, shared] = [stretches.at(-1), relatives.length > 1 && isShared(part, index)];
    if (last?.shared === shared) last.text += part;
    else stretches.push({ text: part, shared });
  }
  const joined = (): string => stretches.map(({ text }) => text).join("");
  for (const stretch of stretches.toSorted((a, b) => b.text.length - a.text.length))
    if (stretch.shared && stretch.text.length > GAP.length && cut(joined()) !== joined()) stretch.text = GAP;
  return cut(joined());
}

/** Names that differ still differ afterwards, even if one must then stay long. */
export function shortNames(names: readonly string[], cut: Cut): string[] {
  const long = names.filter((name) => cut(name) !== name).map((name): string[] => name.match(WORDS) ?? []);
  const byWords = names.map((name) => {
    const words: string[] = name.match(WORDS) ?? [];
    const relatives = long.filter((other) => other[0] === words[0] || other.at(-1) === words.at(-1));
    return withoutShared(words, relatives, cut);
  });
  const byLetters = byWords.map((short, index) => {
    const twins = names.filter((_, other) => byWords[other] === short).map((name) => [...name]);
    return twins.length > 1 ? withoutShared([...names[index]], twins, cut) : short;
  });
  return byLetters.map((short, index) =>
    byLetters.indexOf(short) === byLetters.lastIndexOf(short) ? short : names[index],
  );
}
