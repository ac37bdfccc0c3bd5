import loadHighs from "highs";
import { readModelFile } from "../../src/input/files/model-file";
import { describeDomain, describeRule } from "../../src/model/words";
import { describeObjective } from "../support/problems";

export const read = (format, text) => readModelFile(`model.${format}`, Buffer.from(text));

export function inWords({ problem: { variables, constraints, objective } }) {
  return [
    describeObjective(objective, variables),
    ...constraints.map((row) => `${row.name}: ${describeRule(row, variables)}`),
    ...variables.map((variable) => `${variable.name}: ${describeDomain(variable)}`),
  ];
}

export function faultsIn(format, text) {
  try {
    read(format, text);
  } catch (error) {
    return error.faults.map(({ line, message }) => `${line}: ${message}`);
  }
  return [];
}

let runtime;

/** The optimum that HiGHS finds when it reads the text itself, or `null` without one. */
export async function highsOptimum(format, text) {
  const highs = await (runtime ??= loadHighs());
  return highs.withModel({ format, data: format === "lp" ? text : Buffer.from(text) }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : null;
  });
}
