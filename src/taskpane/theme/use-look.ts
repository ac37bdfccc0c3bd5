import { useSyncExternalStore } from "react";
import { DARK_PALETTE, LIGHT_PALETTE, type Look, type Palette } from "../../report/pictures/svg";
import { useIsDark, useIsHighContrast } from "./use-theme";

const MARGINS = 32;
const WIDTHS = { least: 240, most: 560 };

// Forced colours leave images alone, so pictures bring their own high contrast.
const BLACK_ON_WHITE: Palette = { ...LIGHT_PALETTE, ink: "#000000", faint: "#000000", grid: "#949494" };
const WHITE_ON_BLACK: Palette = { ...DARK_PALETTE, paper: "#000000", faint: "#ffffff", grid: "#6b6b6b" };

function onResize(changed: () => void): () => void {
  window.addEventListener("resize", changed);
  return () => window.removeEventListener("resize", changed);
}

/** How pictures are to be drawn in the pane as it is now. */
export function useLook(): Required<Look> {
  const room = useSyncExternalStore(onResize, () => window.innerWidth - MARGINS);
  const [light, dark] = useIsHighContrast() ? [BLACK_ON_WHITE, WHITE_ON_BLACK] : [LIGHT_PALETTE, DARK_PALETTE];
  return { width: Math.max(WIDTHS.least, Math.min(WIDTHS.most, room)), palette: useIsDark() ? dark : light };
}
