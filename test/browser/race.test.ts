// The same model on one thread, on the command line's two, and on the add-in's two workers.
import { spawnSync } from "node:child_process";
import path from "node:path";
import Papa from "papaparse";
import { readModelFile } from "../../src/input/files/model-file";
import { coefficientsOf } from "../../src/model/problem";
import { toNumber } from "../../src/numbers/rational";
import { generatedModel } from "../bench/generated-models";
import { wholeplan } from "../cli/wholeplan";
import { scratchFiles } from "../hosts/file/fixtures";
import { ROOT, builtFolder } from "../support/build-output";
import { previewsForTests } from "./preview";

const open = previewsForTests();
const save = scratchFiles();

function tableOf(mps) {
  const { variables, constraints, objective } = readModelFile("model.mps", Buffer.from(mps)).problem;
  const figures = ({ terms }) => coefficientsOf(terms, variables.length).map((each) => toNumber(each) || "");
  return [
    ["", ...variables.map(({ name }) => name), "", "Limit"],
    ["Minimize", ...figures(objective)],
    ...constraints.map((row) => [row.name, ...figures(row), row.relation, toNumber(row.limit)]),
    ["Type", ...variables.map(({ kind }) => kind)],
    ["Upper", ...variables.map(({ upper }) => toNumber(upper))],
  ];
}

test("a race that HiGHS wins ends in the same plan on one thread as on two", async () => {
  // A job shop has many best plans.
  const table = tableOf(generatedModel("job-shop", 3));
  const command = ["solve", save("shop.csv", Papa.unparse(table)), "--json"];
  const alone = JSON.parse((await wholeplan(command)).out);
  expect(alone).toMatchObject({ status: "optimal", method: "highs" });

  const { stdout } = spawnSync(process.execPath, [path.join(builtFolder("cli"), "wholeplan.js"), ...command], {
    encoding: "utf8",
    env: { ...process.env, NODE_PATH: path.join(ROOT, "node_modules") },
  });
  // How far the loser got depends on the clock.
  const timeless = { seconds: 0, effort: null };
  expect({ ...JSON.parse(stdout), ...timeless }).toEqual({ ...alone, ...timeless });

  const preview = await open({ table });
  preview.page.setDefaultTimeout(150_000);
  await preview.ribbonButton("Solve").click();
  const rows = await preview.results();
  expect(rows.flat().join(" ")).toMatch(/Best plan found, and proven.*Proven by HiGHS/);
  expect(preview.requests.filter((request) => /worker\.\w+\.js$/.test(request.url()))).toHaveLength(2);
  for (const { name, value } of alone.variables) expect(rows.find(([label]) => label === name)[1]).toBe(value);
}, 200_000);
