const SNIFFED_BYTES = 1024;

/** The text of a file in UTF-8, UTF-16 or a legacy code page; `null` if it is not text. */
export function decodeText(bytes: Uint8Array): string | null {
  const wide = wideEncodingOf(bytes);
  const text = wide ? decode(bytes, wide) : (decode(bytes, "utf-8") ?? decode(bytes, legacyEncodingOf(bytes)));
  return text === null || text.includes("\0") ? null : text.replace(/^\uFEFF+/, "");
}

/** By the byte-order mark, else by the zero byte that goes with each digit and separator. */
function wideEncodingOf(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 8) return "utf-16le";
  return zerosAt(0) > start.length / 8 ? "utf-16be" : null;
}

/** A legacy file does not name its code page. These signs are nonsense in Windows-1252, which is the commonest. */
function legacyEncodingOf(bytes: Uint8Array): string {
  const text = decode(bytes, "windows-1252") ?? "";
  // An old Mac's ≤ and ≥ as a cell, or its non-breaking space or euro sign in a number.
  if (/[,;\t][²³][,;\t]|\d[ÊÛ][\d,;\t\r\n]|[,;\t]Û ?\d/.test(text)) return "macintosh";
  return /[À-ÿ]{4}/.test(text) ? "windows-1251" : "windows-1252";
}

function decode(bytes: Uint8Array, encoding: string): string | null {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // In one piece, some versions of Node decode Windows-1252 as Latin-1 and lose the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}
