import { readFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";

/** A file `NAME.bench.ts` in this folder exports one of these as `run`. */
export type Benchmark = (context: {
  /** The folder of data files given on the command line, for benchmarks that read some. */
  folder?: string;
}) => Promise<Table[]>;

export interface Table {
  title: string;
  columns: string[];
  rows: (string | number)[][];
}

/** The rows of a data folder's `expected.tsv`, by heading. */
export function expectedIn(folder: string): Record<string, string>[] {
  const listing = readFileSync(path.join(folder, "expected.tsv"), "utf8");
  return Papa.parse(listing, { delimiter: "\t", header: true, skipEmptyLines: true }).data;
}

export function markdown({ title, columns, rows }: Table): string {
  const lines = [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return `## ${title}\n\n${lines.join("\n")}\n`;
}

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function verdict(measured: number, target: number): string {
  return `${target}: ${measured <= target ? "met" : "missed"}`;
}

export function atLeast(measured: number, target: number): string {
  return `${target}: ${measured >= target ? "met" : "missed"}`;
}
