import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { ExportFormat } from "../../planning/model/export-model";
import { modelFingerprint } from "../../report/provenance";
import { FaultError } from "../../workbook/fault";
import { ButtonRow, Hint, Section } from "../controls/layout";
import { usePane } from "../state/pane";

/** Long enough for the browser to have begun the download. */
const KEEP_FILE_MILLISECONDS = 60_000;

const useStyles = makeStyles({
  text: {
    fontFamily: tokens.fontFamilyMonospace,
    color: tokens.colorNeutralForeground1,
    backgroundColor: tokens.colorNeutralBackground1,
    resize: "vertical",
  },
});

interface Exported {
  readonly model: SheetModel;
  readonly fileName: string;
  readonly text: string;
  /** The text of a large model is slow to lay out, so it is drawn only when asked for. */
  readonly stage: "offered" | "shown" | "copied";
}

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MILLISECONDS);
}

/** Some versions of Excel drop a pane's download and say nothing, so the text is offered too. */
export function ExportModel({ model }: { readonly model: SheetModel }): ReactNode {
  const styles = useStyles();
  const { attempt } = usePane();
  const [last, setLast] = useState<Exported | null>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const exported = last && modelFingerprint(last.model) === modelFingerprint(model) ? last : null;

  const exportAs = (format: ExportFormat): void =>
    attempt(async () => {
      const { exportModel } = await import(/* webpackChunkName: "export" */ "../../planning/model/export-model");
      const file = exportModel(model, format);
      setLast({ model, ...file, stage: "offered" });
      download(file.fileName, file.text);
    });

  async function copy(file: Exported): Promise<void> {
    box.current?.select();
    // The newer clipboard is closed to a pane in Excel on the web.
    if (!document.execCommand("copy")) {
      throw new FaultError([{ message: "The text is selected. Press Ctrl+C, or Command+C on a Mac, to copy it." }]);
    }
    setLast({ ...file, stage: "copied" });
  }

  return (
    <Section title="Export for another solver">
      <ButtonRow>
        <Button onClick={() => exportAs("lp")}>LP file</Button>
        <Button onClick={() => exportAs("mps")}>MPS file</Button>
      </ButtonRow>
      <div role="status">
        {exported && (
          <Hint>
            {exported.stage === "copied" ? "Copied." : "If no download began, copy the text."} Save it as{" "}
            {exported.fileName}.
          </Hint>
        )}
      </div>
      {exported && (
        <Button
          onClick={() =>
            exported.stage === "offered" ? setLast({ ...exported, stage: "shown" }) : attempt(() => copy(exported))
          }
        >
          {exported.stage === "offered" ? "Show the text" : "Copy the text"}
        </Button>
      )}
      {exported && exported.stage !== "offered" && (
        <textarea
          ref={box}
          className={styles.text}
          aria-label={exported.fileName}
          readOnly
          rows={8}
          wrap="off"
          value={exported.text}
        />
      )}
    </Section>
  );
}
