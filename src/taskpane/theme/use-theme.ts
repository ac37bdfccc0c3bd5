import { useSyncExternalStore } from "react";
import { isOfficeDark } from "../../hosts/excel/window/theme";

const SYSTEM_DARK = matchMedia("(prefers-color-scheme: dark)");
const FORCED_COLOURS = matchMedia("(forced-colors: active)");

/** Excel raises no event for a new theme, so look again whenever the user comes back to the pane. */
function onThemeChange(changed: () => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener("focus", changed, { signal });
  for (const query of [SYSTEM_DARK, FORCED_COLOURS]) query.addEventListener("change", changed, { signal });
  return () => listening.abort();
}

/** The system's high-contrast colours come first, then Office's theme, then the system's. */
function isDark(): boolean {
  return (FORCED_COLOURS.matches ? null : isOfficeDark()) ?? SYSTEM_DARK.matches;
}

export function useIsDark(): boolean {
  return useSyncExternalStore(onThemeChange, isDark);
}

export function useIsHighContrast(): boolean {
  return useSyncExternalStore(onThemeChange, () => FORCED_COLOURS.matches);
}
