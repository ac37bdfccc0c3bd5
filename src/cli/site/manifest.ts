import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { FaultError } from "../../workbook/fault";

/** Node's own `require`, which webpack leaves alone. */
declare const __non_webpack_require__: NodeJS.Require;

export const MANIFEST = "manifest.xml";
const DEVELOPMENT_ADDRESS = "https://localhost:3000/";
const URL_NAMESPACE = Buffer.from("6ba7b8119dad11d180b400c04fd430c8", "hex");

/** One spelling of the address, which ends in a slash. */
export function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") throw badAddress("Excel loads add-ins only over HTTPS.");
  if (url.username || url.password) throw badAddress("Everyone who gets the manifest could read a name or password.");
  if (url.search || url.hash || /\.(html?|xml)$/i.test(url.pathname)) {
    throw badAddress("The address must be a folder's, with no file name, ? or #.");
  }
  return url.origin + url.pathname.replace(/\/*$/, "/");
}

/** The development manifest, moved to `address` and given that address's own id. */
export async function manifestFor(address: string, development: string): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), "wholeplan-"));
  const file = join(folder, MANIFEST);
  try {
    await writeFile(file, development.split(DEVELOPMENT_ADDRESS).join(address.replaceAll("&", "&amp;")));
    const tool = __non_webpack_require__.resolve("office-addin-manifest/cli.js");
    // Unlike the tool's `validate`, which uploads the manifest, `modify` works offline.
    await promisify(execFile)(process.execPath, [tool, "modify", file, "--guid", idOf(address)]);
    return await readFile(file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A version 5 UUID. Office takes the same id for an update, and another for a second add-in. */
function idOf(address: string): string {
  const bytes = createHash("sha1").update(URL_NAMESPACE).update(address).digest();
  bytes[6] = (bytes.readUInt8(6) & 0x0f) | 0x50;
  bytes[8] = (bytes.readUInt8(8) & 0x3f) | 0x80;
  return bytes.toString("hex", 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function badAddress(cause: string): FaultError {
  return new FaultError([{ message: `${cause} Give --url an address such as https://example.com/wholeplan/.` }]);
}
