import { Button } from "@fluentui/react-components";
import { type ChangeEvent, type ReactNode, useRef } from "react";
import { MODEL_FILE_EXTENSIONS } from "../../input/files/model-file-names";
import { importModel } from "../../planning/import-model";
import { Hint, Section } from "../controls/layout";
import { usePane } from "../state/pane";

export function ImportFile({ onAdded }: { readonly onAdded?: () => void }): ReactNode {
  const { workbook, store, attempt } = usePane();
  const input = useRef<HTMLInputElement>(null);

  function open({ target }: ChangeEvent<HTMLInputElement>): void {
    const file = target.files?.[0];
    // Otherwise choosing the same file again, once it is put right, would raise no event.
    target.value = "";
    if (!file) return;
    attempt(async () => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      await store.exclusively(() => importModel(workbook, file.name, bytes));
      onAdded?.();
    });
  }

  return (
    <Section title="Have a model in a file?">
      <Button onClick={() => input.current?.click()}>Import a model file</Button>
      <input ref={input} type="file" hidden accept={MODEL_FILE_EXTENSIONS.join(",")} onChange={open} />
      <Hint>
        A {MODEL_FILE_EXTENSIONS.slice(0, -1).join(", ")} or {MODEL_FILE_EXTENSIONS.at(-1)} file becomes a model table
        on a new sheet.
      </Hint>
    </Section>
  );
}
