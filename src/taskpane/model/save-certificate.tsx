import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { SolveOptions } from "../../model/options";
import { type CertificateFile, certifyModel } from "../../planning/model/certify-model";
import { Hint } from "../controls/layout";
import { OfferedFile, download } from "../controls/offered-file";
import { singlePress } from "../controls/single-press";
import { usePane } from "../state/pane";
import type { ModelOutcome } from "../state/use-planning";
import { useRun } from "../state/use-run";

interface Props {
  readonly outcome: ModelOutcome;
  readonly options: SolveOptions;
}

export default function SaveCertificate({ outcome, options }: Props): ReactNode {
  const pane = usePane();
  const { run, start, stop } = useRun(pane);
  const [last, setLast] = useState<{ outcome: ModelOutcome; file: CertificateFile } | null>(null);
  const file = last?.outcome === outcome && !run ? last.file : null;

  const save = (): void =>
    start(async ({ signal }) => {
      const made = await certifyModel(outcome.input, outcome.answer, pane.runner, options, signal);
      setLast({ outcome, file: made });
      if ("text" in made) download(made);
    });

  return (
    <>
      <Button {...singlePress(run ? stop : save)}>{run ? "Stop writing the certificate" : "Save a certificate"}</Button>
      <div role="status">
        <Hint>
          {file && "refusal" in file
            ? file.refusal
            : "A file with the whole proof, which a buyer or an auditor can check without trusting Wholeplan. It holds the model's names and numbers."}
        </Hint>
      </div>
      <OfferedFile file={file && "text" in file ? file : null} />
    </>
  );
}
