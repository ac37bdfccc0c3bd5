import { readFile } from "node:fs/promises";
import { type IncomingMessage, type ServerResponse, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { json } from "node:stream/consumers";
import { describeFault, faultsOf } from "../../../src/workbook/fault";
import { loadXlsxReader } from "../../support/xlsx-reader";
import { ROOT, builtFolder } from "../../support/build-output";
import { MANIFEST_ORIGIN, readRibbon } from "./manifest";

const CLIENT = path.join(ROOT, "node_modules/@microsoft/office-js/dist/excel-win32-16.01.js");
const CDN_SCRIPT = /<script src="https:[^"]*\/office\.js">\s*<\/script>/;
const LOCAL_SCRIPTS = '<script src="/office-client.js"></script><script src="/connect-frame.js"></script>';
// A file, since the pages' policy forbids inline scripts. What the policy blocks becomes an uncaught error.
const CONNECT_FRAME = `
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) =>
    reportError(new Error("Blocked by " + effectiveDirective + ": " + blockedURI)));
  parent.preview.connectFrame(window);`;
export const CONTENT_TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

export interface PreviewServer {
  url: string;
  close(): Promise<void>;
}

export interface Hosting {
  /** The output of `wholeplan site`, in place of the build. */
  folder?: string;
  /** Where the add-in's files are served, with a slash at each end. */
  base?: string;
  /** The files will not be rebuilt meanwhile, so a browser may keep them. */
  isCached?: boolean;
  /** Further headers, by file extension. */
  headers?: Record<string, Record<string, string>>;
}

/** Only for the preview's own page. Nothing is read from the disk or written to it. */
async function answerForFile(request: IncomingMessage, response: ServerResponse, pathname: string) {
  const { origin, host } = request.headers;
  const isOwn = /^(localhost|127\.0\.0\.1):\d+$/.test(host) && origin === `http://${host}`;
  if (!isOwn || !["/open", "/save"].includes(pathname)) return void response.writeHead(403).end();
  if (typeof jest === "undefined") await loadXlsxReader();
  const { openFile, saveFile } = await import("./files");
  try {
    const asked = await json(request);
    response.end(await (pathname === "/open" ? openFile(asked) : saveFile(asked)));
  } catch (error) {
    response.writeHead(422, { "content-type": "text/plain" }).end(faultsOf(error).map(describeFault).join(" "));
  }
}

/** Serves the preview page, and under /addin/ the production build with only its office.js tag swapped. */
export async function servePreview(port = 0, hosting: Hosting = {}): Promise<PreviewServer> {
  const { folder: addin = builtFolder("addin"), base = "/addin/", headers = {}, isCached } = hosting;
  const preview = builtFolder("preview");

  async function content(pathname: string): Promise<Buffer | string> {
    if (pathname === "/office-client.js") return readFile(CLIENT);
    if (pathname === "/connect-frame.js") return CONNECT_FRAME;
    if (pathname === "/favicon.png") return readFile(path.join(addin, "assets/icons/logo-32.png"));
    if (pathname === "/ribbon.json") {
      const manifest = await readFile(path.join(addin, "manifest.xml"), "utf8");
      return JSON.stringify(await readRibbon(manifest.replaceAll(MANIFEST_ORIGIN, base)));
    }
    if (!pathname.startsWith(base)) return readFile(path.join(preview, pathname));
    const file = await readFile(path.join(addin, pathname.slice(base.length)));
    return pathname.endsWith(".html") ? file.toString().replace(CDN_SCRIPT, LOCAL_SCRIPTS) : file;
  }

  const server = createServer(async (request, response) => {
    try {
      // Parsing removes every "..", and nothing is decoded afterwards, so a path stays inside its folder.
      const pathname = new URL(request.url, "http://localhost").pathname.replace(/^\/$/, "/index.html");
      if (request.method === "POST") return await answerForFile(request, response, pathname);
      const body = await content(pathname);
      const type = CONTENT_TYPES[path.extname(pathname)] ?? "application/octet-stream";
      response
        .writeHead(200, {
          "content-type": type,
          ...(isCached && { "cache-control": "max-age=3600" }),
          ...headers[path.extname(pathname)],
        })
        .end(body);
    } catch (error) {
      response.writeHead(error.code === "ENOENT" ? 404 : 500, { "content-type": "text/plain" }).end(error.message);
    }
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
