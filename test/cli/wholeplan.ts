import { run } from "../../src/cli/run";
import { localRunner } from "../../src/runner/runner";

export async function wholeplan(argv, isTerminal = false) {
  const seen = { out: "", error: "" };
  const code = await run(argv, {
    out: (text) => (seen.out += text),
    error: (text) => (seen.error += text),
    isTerminal,
    runner: localRunner,
  });
  return { code, ...seen };
}
