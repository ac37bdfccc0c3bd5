import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT, builtFolder } from "../support/build-output";

/** Runs the built command, since `site` copies the build that lies beside it. */
export function site(url: string, out: string, env = {}) {
  const command = [path.join(builtFolder("cli"), "wholeplan.js"), "site", "--url", url, "--out", out];
  return spawnSync(process.execPath, command, {
    encoding: "utf8",
    env: { ...process.env, NODE_PATH: path.join(ROOT, "node_modules"), ...env },
  });
}
