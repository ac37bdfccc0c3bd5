const HEX_COLOUR = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i;

/** Whether Office's theme is a dark one, or `null` where Office does not say. */
export function isOfficeDark(): boolean | null {
  const theme = typeof Office === "undefined" ? undefined : Office.context?.officeTheme;
  if (typeof theme?.isDarkTheme === "boolean") return theme.isDarkTheme;
  // Older versions give only the colours.
  const channels = HEX_COLOUR.exec(theme?.bodyBackgroundColor ?? "")?.slice(1);
  if (!channels) return null;
  const [red, green, blue] = channels.map((digits) => parseInt(digits, 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}
