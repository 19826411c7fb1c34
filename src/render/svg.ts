/** The picture has its own background, so it reads the same on a light page and a dark one. */
export const COLOURS = {
  page: "#f8fafc",
  edge: "#94a3b8",
  text: "#0f172a",
  faintText: "#475569",
  warning: "#b91c1c",
  solid: "#334155",
  hole: "#e2e8f0",
  aligned: "#f59e0b",
  /** The dots and bars that point at aligned positions. */
  mark: "#b45309",
};

export const SMALL_TEXT = `font-size="11" fill="${COLOURS.faintText}"`;

/** Also drops the characters that XML cannot hold at all. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "?")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const round = (value: number): number => Math.round(value * 100) / 100;

export function label(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${escapeXml(text)}</text>`;
}

/** One view of the wheels, drawn with its top left corner at the origin. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  readonly body: string;
}
