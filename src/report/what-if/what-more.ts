import type { LimitGain, Prices, WhatMore } from "../../analysis/what-if";
import type { SheetModel } from "../../input/model/sheet-model";
import { hasParts } from "../../model/parts/values";
import type { Problem } from "../../model/problem";
import { inSentence } from "../../model/words";
import { showExactly, showNumber, withAllDigits } from "../../numbers/number-format";
import { type Rational, abs, add, sign, subtract, toNumber } from "../../numbers/rational";
import { nameCells } from "../../workbook/address";
import {
  type Block,
  MOST_LINES,
  type Table,
  figure,
  heading,
  left,
  leftOut,
  note,
  paragraph,
  prose,
  right,
  tableOf,
} from "../blocks";
import { type AdvisedLimit, advisedLimit, describeMargin, limitJson } from "../limits";
import { describeStatus } from "../solution/verdict";
import { goalLabel } from "../solution/words";

/** A sentence for each limit, those that would gain something first. */
export function whatMoreLines(model: SheetModel, { base, gains }: WhatMore): string[] {
  if (base.status !== "optimal")
    return [`This needs a proven best plan to start from. ${describeStatus(model.problem, base).headline}.`];
  return gainsFirst(gains).map((entry) => describeGain(model, entry));
}

export function adviceInBrief(lines: readonly string[]): Block[] {
  return [
    ...lines.slice(0, MOST_LINES).map((line) => paragraph(line)),
    ...leftOut(lines.length - MOST_LINES, "more limit"),
  ];
}

export function whatMoreReport(model: SheetModel, result: WhatMore): Block[] {
  const { problem } = model;
  const { base, gains, prices } = result;
  const title: Block = { kind: "title", text: `What more would buy: ${model.sheet}` };
  if (gains.length === 0)
    return [title, paragraph(whatMoreLines(model, result)[0] ?? "This model has no limits.", "warning")];
  const rows = gainsFirst(gains).map((entry) => {
    const limit = advisedLimit(model, entry.constraint);
    const [change, gain] = "gain" in entry ? [changeToType(limit, entry.change), entry.gain] : [null, null];
    const [now, then] = limit.isMargin ? [null, null] : [limit.figure, change && add(limit.figure, change)];
    const figures = [now, change, then].map((value) =>
      figure(value, value ? withAllDigits(value, limit.format) : undefined),
    );
    return [limit.name, ...figures, figure(gain, problem.objective.format), describeGain(model, entry)];
  });
  return [
    title,
    note("The smallest change of each limit that gives a better plan, with all the other limits as they are."),
    { kind: "facts", facts: [[goalLabel(model), figure(base.objective, problem.objective.format)]] },
    tableOf([left("Limit"), right("Now"), right("Change"), right("New limit"), right("Gain"), prose("In words")], rows),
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

function changeToType({ figure: now, toType }: AdvisedLimit, change: Rational): Rational {
  return subtract(toType(add(now, change)), now);
}

function describeGain(model: SheetModel, entry: LimitGain): string {
  const { objective } = model.problem;
  const limit = advisedLimit(model, entry.constraint);
  const { name, isMargin, caveat, cell, format } = limit;
  if (!("gain" in entry))
    return entry.kind === "useless"
      ? `Changing ${name} alone gains nothing.`
      : `${name} ${hasParts(model.problem) ? "could not be settled" : "was not settled in the time allowed"}.`;
  const amount = changeToType(limit, entry.change);
  const change = isMargin
    ? `Letting ${describeMargin(name, amount, format)}`
    : `${showExactly(abs(amount), format)} ${sign(entry.change) > 0 ? "more" : "less"} of ${name}`;
  // In a table the name is beside the cell. Where a rule's sides are cells of their own, it may be anywhere.
  const place = cell && model.constraints[entry.constraint].sides ? ` (cell ${nameCells(cell, model.sheet)})` : "";
  const gain = `${showNumber(entry.gain, objective.format)} ${objective.sense === "maximize" ? "more" : "less"} ${inSentence(objective.name) || "in total"}`;
  const gradual = entry.kind === "gradual" ? " Any smaller change helps too." : "";
  const aside = entry.proven ? gradual : " A smaller change may also help.";
  return `${change}${place} gives ${gain}.${aside} ${caveat}`.trimEnd();
}

function pricesSection(
  { constraints, variables, objective }: Problem,
  { shadowPrices, reducedCosts }: Prices,
): Block[] {
  const rows = (named: readonly { name: string }[], values: readonly Rational[]): Table["rows"] =>
    named.map(({ name }, index) => [name, figure(values[index], objective.format)]);
  return [
    heading("Shadow prices"),
    note(
      "How the goal changes for each unit that a limit rises. A price holds only for small changes, and where more limits bind than the plan needs, perhaps only in one direction.",
    ),
    tableOf([left("Limit"), right("Shadow price")], rows(constraints, shadowPrices)),
    heading("Reduced costs"),
    note("How the goal changes for each unit that a decision is forced to rise."),
    tableOf([left("Decision"), right("Reduced cost")], rows(variables, reducedCosts)),
  ];
}
