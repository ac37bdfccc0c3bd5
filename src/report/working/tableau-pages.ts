import type { Block } from "../../report/blocks";

export interface TableauPages {
  readonly pages: readonly Block[][];
  /** The notes, and the legend, which is the table without a caption. */
  readonly common: readonly Block[];
}

/** A page is a tableau with the plain paragraphs that lead up to it. */
export function pagesOf(blocks: readonly Block[]): TableauPages {
  const pages: Block[][] = [];
  const common: Block[] = [];
  let captions: Block[] = [];
  for (const block of blocks) {
    if (block.kind === "paragraph" && !block.tone) captions.push(block);
    else if (block.kind === "table" && captions.length > 0) {
      pages.push([...captions, block]);
      captions = [];
    } else common.push(block);
  }
  (pages[pages.length - 1] ?? common).push(...captions);
  return { pages, common };
}
