import { type Block, PICTURE_FILE } from "./statement.js";

export function asMarkdown(blocks: readonly Block[], { mathSign = "$", pictureUrl = PICTURE_FILE } = {}): string {
  const texts = blocks.map((block) => {
    if (block.kind === "picture") return `![The sample's wheels, before and after turning](${pictureUrl})`;
    if (block.kind === "listing") return `\`\`\`\n${block.text}\`\`\``;
    return block.kind === "heading" ? `## ${block.text}` : block.text.split("$").join(mathSign);
  });
  return `${texts.join("\n\n")}\n`;
}

/** The body alone: each system wraps it in a document of its own. */
export function asLatex(blocks: readonly Block[]): string {
  const texts = blocks.map((block) => {
    if (block.kind === "picture") {
      return `\\begin{center}\n\\includegraphics[width=0.8\\textwidth]{${PICTURE_FILE}}\n\\end{center}`;
    }
    if (block.kind === "listing") return `\\begin{verbatim}\n${block.text}\\end{verbatim}`;
    return block.kind === "heading" ? `\\section*{${block.text}}` : block.text;
  });
  return `${texts.join("\n\n")}\n`;
}
