import type { Picture } from "../../report/blocks";
import { LIGHT_PALETTE, type Palette } from "../../report/pictures/svg";

const ROLES = new Map(Object.entries(LIGHT_PALETTE).map(([role, colour]) => [colour, role as keyof Palette]));

/** Gives a picture that was drawn for paper the pane's colours. */
export function repaint(block: Picture, palette: Palette): Picture {
  // Quotation marks in the user's text are escaped, so only attributes match.
  const svg = block.svg.replace(/"(#[\da-f]{6})"/g, (quoted, colour: string) => {
    const role = ROLES.get(colour);
    return role ? `"${palette[role]}"` : quoted;
  });
  return { ...block, svg };
}
