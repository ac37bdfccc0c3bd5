import { createHash } from "node:crypto";
import { lstat, mkdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { saveFile } from "../../hosts/file/save-file";
import { FaultError } from "../../workbook/fault";

/** The digests of what earlier runs wrote, one to a line. They tell our files from others of the same name. */
const RECORD = ".wholeplan-site";
const RECORD_FORM = /^([\da-f]{64}\r?\n)+$/;

/** Replaces only what an earlier run wrote, and deletes nothing: a pane that is open may yet ask for its old scripts. */
export async function saveSite(folder: string, files: ReadonlyMap<string, Buffer>): Promise<void> {
  if (folder.trim() === "") throw new FaultError([{ message: "Give --out a folder's name, such as site." }]);
  const recordPath = join(folder, RECORD);
  const record = (await existing(recordPath))?.toString();
  if (record !== undefined && !RECORD_FORM.test(record)) throw notOurs([recordPath]);
  const ours = new Set([...(record?.match(/\w+/g) ?? []), ...[...files.values()].map(digest)]);

  const foreign: string[] = [];
  for (const name of files.keys()) {
    const content = await existing(join(folder, name));
    if (content && !ours.has(digest(content))) foreign.push(join(folder, name));
  }
  if (foreign.length > 0) throw notOurs(foreign);

  // The record goes first, so that a run cut short can be repeated, and a page after the scripts that it loads.
  await save(recordPath, `${[...ours].join("\n")}\n`);
  const isPage = (name: string): number => Number(name.endsWith(".html"));
  for (const [name, content] of [...files].sort(([a], [b]) => isPage(a) - isPage(b))) {
    await save(join(folder, name), content);
  }
}

async function existing(path: string): Promise<Buffer | undefined> {
  const found = await lstat(path).catch((error: NodeJS.ErrnoException) =>
    error.code === "ENOENT" ? undefined : unusable(dirname(path), error),
  );
  if (found && !found.isFile()) throw notOurs([path]);
  return found && readFile(path).catch((error) => unusable(dirname(path), error));
}

async function save(path: string, content: string | Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true }).catch((error) => unusable(dirname(path), error));
  await saveFile(path, content);
}

function digest(content: Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

function notOurs(paths: readonly string[]): FaultError {
  const problem = "was not written by Wholeplan, or has been changed. Move it, or give --out another folder.";
  return new FaultError(paths.map((path) => ({ message: `${path} ${problem}` })));
}

function unusable(folder: string, { code, message }: NodeJS.ErrnoException): never {
  const cause = code === "ENOTDIR" ? "a file is in its place" : message;
  throw new FaultError([{ message: `${folder} cannot be used as a folder: ${cause}. Give --out another.` }]);
}
