import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useRef, useState } from "react";
import type { TextFile } from "../../sheets/kind";
import { FaultError } from "../../workbook/fault";
import { usePane } from "../state/pane";
import { Hint } from "./layout";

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

export function download({ fileName, text }: TextFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MILLISECONDS);
}

/** Some versions of Excel drop a pane's download and say nothing, so the text is offered too. */
export function OfferedFile({ file }: { readonly file: TextFile | null }): ReactNode {
  const styles = useStyles();
  const { attempt } = usePane();
  // A long text is slow to lay out, so it is drawn only when asked for.
  const [opened, setOpened] = useState<{ file: TextFile; isCopied: boolean } | null>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const shown = opened?.file === file ? opened : null;

  async function copy(copied: TextFile): Promise<void> {
    box.current?.select();
    // The newer clipboard is closed to a pane in Excel on the web.
    if (!document.execCommand("copy")) {
      throw new FaultError([{ message: "The text is selected. Press Ctrl+C, or Command+C on a Mac, to copy it." }]);
    }
    setOpened({ file: copied, isCopied: true });
  }

  return (
    <>
      <div role="status">
        {file && (
          <Hint>
            {shown?.isCopied ? "Copied." : "If no download began, copy the text."} Save it as {file.fileName}.
          </Hint>
        )}
      </div>
      {file && (
        <Button onClick={() => (shown ? attempt(() => copy(file)) : setOpened({ file, isCopied: false }))}>
          {shown ? "Copy the text" : "Show the text"}
        </Button>
      )}
      {shown && (
        <textarea
          ref={box}
          className={styles.text}
          aria-label={shown.file.fileName}
          readOnly
          rows={8}
          wrap="off"
          value={shown.file.text}
        />
      )}
    </>
  );
}
