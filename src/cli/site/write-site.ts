import { readFile, readdir } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { EXIT, type Io } from "../io";
import { saveSite } from "./folder";
import { MANIFEST, manifestFor, siteAddress } from "./manifest";

export interface SiteFlags {
  readonly url: string;
  readonly out: string;
}

/** `wholeplan site`. Resolves to the exit code. */
export async function writeSite({ url, out }: SiteFlags, io: Io): Promise<number> {
  const address = siteAddress(url);
  // The add-in is built beside the command line's bundle.
  const files = await readFolder(join(__dirname, "../addin"));
  files.set(MANIFEST, await manifestFor(address, String(files.get(MANIFEST))));
  await saveSite(out, files);
  io.out(`Wrote the add-in to ${out}.\nPublish that folder at ${address}, then give Excel ${join(out, MANIFEST)}.\n`);
  return EXIT.ok;
}

async function readFolder(folder: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(folder, path).replaceAll(sep, "/"), await readFile(path));
  }
  return files;
}
