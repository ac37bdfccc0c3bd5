// The user's own files, read and written by the command line's code. That runs in the preview's server, on their computer.
import { openBytes } from "../../../src/hosts/file/open-file";
import { copyOf } from "../../../src/hosts/file/workbook-copy";
import { writeXlsx } from "../../../src/hosts/file/xlsx-out/write-xlsx";
import { contentsOf, numberFormatOf } from "../open-xlsx";
import { pngIn } from "../save-xlsx";

/** A CSV file becomes a workbook first. */
async function asWorkbook(name: string, bytes: Uint8Array) {
  const file = await openBytes(name, bytes);
  return file.zip ? file : openBytes("book.xlsx", await copyOf(file));
}

export async function openFile({ name, file }): Promise<string> {
  const { workbook, zip } = await asWorkbook(name, Buffer.from(file, "base64"));
  // It is an ES module only.
  const colours = await import("@jsfkit/utils");
  return JSON.stringify(await contentsOf(workbook, zip, (style, book) => looksOf(style, book, colours)));
}

/** The file with the changes, or without one a workbook made of them. */
export async function saveFile({ name, file, changes }): Promise<Uint8Array> {
  if (!file) return writeXlsx(undefined, changes, [], pngIn);
  const opened = await asWorkbook(name, Buffer.from(file, "base64"));
  await opened.workbook.apply(changes);
  return copyOf(opened, pngIn);
}

function looksOf(style, { theme }, { toRGBA, DEFAULT_THEME_COLOR_SCHEME }): Record<string, string> {
  const hex = (colour) => {
    const channels = colour && toRGBA(colour, theme?.colorScheme ?? DEFAULT_THEME_COLOR_SCHEME).slice(0, 3);
    return channels && `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;
  };
  const looks = {
    "font.b": style.bold,
    "font.i": style.italic,
    "font.size": style.fontSize > 12 && Math.round(style.fontSize),
    "font.color": hex(style.color),
    "fill.color": hex(style.fillColor),
    "alignment.horizontal": ["left", "center", "right"].find((side) => side === style.horizontalAlignment),
    "alignment.vertical": style.verticalAlignment === "top" && "top",
    "alignment.wrap_text": style.wrapText,
  };
  const given = Object.entries(looks).flatMap(([path, value]) => (value ? [[path, `${value}`]] : []));
  return { ...Object.fromEntries(given), ...numberFormatOf(style) };
}
