// The files that the pane can make of a sheet: its proof, and its model for another solver.
import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { SolveOptions } from "../../model/options";
import { isSameQuestion } from "../../planning/read-sheet";
import type { ExportFormat, ReadSheet, Solved, TextFile } from "../../sheets/kind";
import { ButtonRow, Hint, Section } from "../controls/layout";
import { OfferedFile, download } from "../controls/offered-file";
import { singlePress } from "../controls/single-press";
import { usePane } from "../state/pane";
import { useRun } from "../state/use-run";

const ABOUT_CERTIFICATES =
  "A file with the whole proof, which a buyer or an auditor can check without trusting Wholeplan. It holds the model's names and numbers.";

export function SaveCertificate({ outcome, options }: { outcome: Solved; options: SolveOptions }): ReactNode {
  const pane = usePane();
  const { run, start, stop } = useRun(pane);
  const [last, setLast] = useState<{ outcome: Solved; file?: TextFile | string } | null>(null);
  const file = last?.outcome === outcome && !run ? last.file : undefined;

  const save = (): void =>
    start(async ({ signal }) => {
      const made = await outcome.kind.certify?.(outcome.input, outcome.answer, pane.runner, options, signal);
      setLast({ outcome, file: made });
      if (typeof made === "object") download(made);
    });

  return (
    <>
      <Button {...singlePress(run ? stop : save)}>{run ? "Stop writing the certificate" : "Save a certificate"}</Button>
      <div role="status">
        <Hint>{typeof file === "string" ? `No certificate was saved. ${file}` : ABOUT_CERTIFICATES}</Hint>
      </div>
      <OfferedFile file={typeof file === "object" ? file : null} />
    </>
  );
}

export function Export({ read }: { readonly read: ReadSheet }): ReactNode {
  const { attempt } = usePane();
  const [last, setLast] = useState<{ read: ReadSheet; file: TextFile } | null>(null);

  const exportAs = (format: ExportFormat): void =>
    attempt(async () => {
      const file = await read.kind.exported?.(read.input, format);
      if (!file) return;
      setLast({ read, file });
      download(file);
    });

  return (
    <Section title="Export for another solver">
      <ButtonRow>
        <Button onClick={() => exportAs("lp")}>LP file</Button>
        <Button onClick={() => exportAs("mps")}>MPS file</Button>
      </ButtonRow>
      <OfferedFile file={last && isSameQuestion(last.read, read) ? last.file : null} />
    </Section>
  );
}
