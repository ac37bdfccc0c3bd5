// How every report of a plan begins: first what may make it the answer to another question, then its status.
import { countOf } from "../model/words";
import { type Fault, addressIn } from "../workbook/fault";
import { type Block, paragraph } from "./blocks";
import { type ReportContext, outdatedWarning } from "./provenance";
import type { StatusWords } from "./status";
import { groupFaults } from "./fault-groups";

export function doubtsHeadline(doubts: readonly Fault[]): string {
  return `${countOf(doubts.length, "doubt")} about how the sheet was read`;
}

export function doubtBlocks(doubts: readonly Fault[] = []): Block[] {
  if (doubts.length === 0) return [];
  const lines = groupFaults(doubts).map((doubt) =>
    paragraph((doubt.cell ? `${addressIn(doubt, doubt.cell)}: ` : "") + doubt.message),
  );
  return [paragraph(doubtsHeadline(doubts), "warning"), ...lines];
}

/** While a doubt stands, no verdict is good news. */
export function withDoubts(words: StatusWords, doubts: readonly Fault[] = []): StatusWords {
  if (doubts.length === 0) return words;
  return {
    ...words,
    tone: words.tone === "good" ? "warning" : words.tone,
    detail: `${words.detail} That holds for the sheet as it was read.`,
  };
}

export function verdictBlocks(
  words: StatusWords,
  doubts: readonly Fault[] | undefined,
  context: ReportContext,
): Block[] {
  const { tone, headline, detail } = withDoubts(words, doubts);
  const isShaken = context.outdated || context.confirmation?.kind === "disagrees";
  return [
    ...outdatedWarning(context),
    ...doubtBlocks(doubts),
    paragraph(headline, isShaken ? "warning" : tone),
    paragraph(detail),
  ];
}

export function doubtsJson(doubts: readonly Fault[] = []): object[] {
  return doubts.map((doubt) => ({
    cell: doubt.cell && addressIn(doubt, doubt.cell),
    message: doubt.message,
    answers: doubt.answers?.map(({ cell, role, label }) => ({
      role: `${addressIn(doubt, cell)}=${role}`,
      meaning: label,
    })),
  }));
}
