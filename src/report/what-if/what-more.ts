import type { LimitGain, Prices, WhatMore } from "../../analysis/what-if";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Problem } from "../../model/problem";
import { describeGoal } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { abs, add, sign, toNumber } from "../../numbers/rational";
import { nameCells } from "../../workbook/address";
import { type Block, type Content, center, heading, left, paragraph, right } from "../blocks";
import { advisedLimit, describeMargin, limitJson } from "../limits";
import { describeStatus } from "../solution/verdict";

/** A sentence for each limit, those that would gain something first. */
export function whatMoreLines(model: SheetModel, { base, gains }: WhatMore): string[] {
  if (base.status !== "optimal")
    return [`This needs a proven best plan to start from. ${describeStatus(base).headline}.`];
  return gainsFirst(gains).map((entry) => describeGain(model, entry));
}

export function whatMoreReport(model: SheetModel, result: WhatMore): Block[] {
  const { problem } = model;
  const { base, gains, prices } = result;
  const title: Block = { kind: "title", text: `What more would buy: ${model.sheet}` };
  if (gains.length === 0)
    return [title, paragraph(whatMoreLines(model, result)[0] ?? "This model has no limits.", "warning")];
  const rows = gainsFirst(gains).map((entry): Content[] => {
    const { name, figure, isMargin } = advisedLimit(model, entry.constraint);
    const [change, gain] = "gain" in entry ? [entry.change, entry.gain] : [null, null];
    const [now, then] = isMargin ? [null, null] : [figure, change && add(figure, change)];
    return [name, now, change, then, gain, describeGain(model, entry)];
  });
  return [
    title,
    paragraph(
      "The smallest change of each limit that gives a better plan, with all the other limits as they are.",
      "note",
    ),
    { kind: "facts", facts: [[`Now (${describeGoal(problem.objective)})`, base.objective]] },
    {
      kind: "table",
      columns: [left("Limit"), right("Now"), right("Change"), right("New limit"), right("Gain"), center("In words")],
      rows,
    },
    ...(prices ? pricesSection(problem, prices) : []),
  ];
}

export function whatMoreJson(model: SheetModel, { gains, prices }: WhatMore): Record<string, unknown> {
  const { constraints, variables } = model.problem;
  return {
    limits: gains.map((entry) => ({
      ...limitJson(advisedLimit(model, entry.constraint)),
      kind: entry.kind,
      ...("gain" in entry && { change: toNumber(entry.change), gain: toNumber(entry.gain), proven: entry.proven }),
    })),
    shadowPrices: prices?.shadowPrices.map((price, index) => ({
      name: constraints[index].name,
      value: toNumber(price),
    })),
    reducedCosts: prices?.reducedCosts.map((cost, index) => ({ name: variables[index].name, value: toNumber(cost) })),
  };
}

function gainsFirst(gains: readonly LimitGain[]): LimitGain[] {
  return [...gains].sort((a, b) => Number("gain" in b) - Number("gain" in a));
}

function describeGain(model: SheetModel, entry: LimitGain): string {
  const { objective } = model.problem;
  const { name, isMargin, caveat, cell } = advisedLimit(model, entry.constraint);
  if (!("gain" in entry))
    return entry.kind === "useless"
      ? `Changing ${name} alone gains nothing.`
      : `${name} was not settled in the time allowed.`;
  const change = isMargin
    ? `Letting ${describeMargin(name, entry.change)}`
    : `${formatNumber(abs(entry.change))} ${sign(entry.change) > 0 ? "more" : "less"} of ${name}`;
  // In a table the name is beside the cell. Among formulas it may be anywhere.
  const place = cell && model.formulas ? ` (cell ${nameCells(cell, model.sheet)})` : "";
  const gain = `${formatNumber(entry.gain)} ${objective.sense === "maximize" ? "more" : "less"} ${objective.name || "in total"}`;
  const aside = !entry.proven
    ? " A smaller change may also help."
    : entry.kind === "gradual"
      ? " Any smaller change helps too."
      : "";
  return `${change}${place} gives ${gain}.${aside} ${caveat}`.trimEnd();
}

function pricesSection({ constraints, variables }: Problem, { shadowPrices, reducedCosts }: Prices): Block[] {
  return [
    heading("Shadow prices"),
    paragraph(
      "How the objective changes for each unit that a limit rises. A price holds only for small changes, and where more limits bind than the plan needs, perhaps only in one direction.",
      "note",
    ),
    {
      kind: "table",
      columns: [left("Limit"), right("Shadow price")],
      rows: constraints.map(({ name }, index) => [name, shadowPrices[index]]),
    },
    heading("Reduced costs"),
    paragraph("How the objective changes for each unit that a decision is forced to rise.", "note"),
    {
      kind: "table",
      columns: [left("Decision"), right("Reduced cost")],
      rows: variables.map(({ name }, index) => [name, reducedCosts[index]]),
    },
  ];
}
