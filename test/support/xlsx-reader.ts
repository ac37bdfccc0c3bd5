import { createRequire } from "node:module";

const load = createRequire(__filename);

/** Outside jest, the xlsx reader's CommonJS build cannot load its own dependencies, so its ES build takes that place. */
export async function loadXlsxReader(): Promise<void> {
  const exports = await import("@borgar/xlsx-convert");
  load.cache[load.resolve("@borgar/xlsx-convert")] = { exports, loaded: true } as NodeJS.Module;
}
