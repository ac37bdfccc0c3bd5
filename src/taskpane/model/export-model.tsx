import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { ExportFormat } from "../../planning/model/export-model";
import { modelFingerprint } from "../../report/provenance";
import { ButtonRow, Section } from "../controls/layout";
import { OfferedFile, type TextFile, download } from "../controls/offered-file";
import { usePane } from "../state/pane";

export function ExportModel({ model }: { readonly model: SheetModel }): ReactNode {
  const { attempt } = usePane();
  const [last, setLast] = useState<{ model: SheetModel; file: TextFile } | null>(null);

  const exportAs = (format: ExportFormat): void =>
    attempt(async () => {
      const { exportModel } = await import(/* webpackChunkName: "export" */ "../../planning/model/export-model");
      const file = exportModel(model, format);
      setLast({ model, file });
      download(file);
    });

  return (
    <Section title="Export for another solver">
      <ButtonRow>
        <Button onClick={() => exportAs("lp")}>LP file</Button>
        <Button onClick={() => exportAs("mps")}>MPS file</Button>
      </ButtonRow>
      <OfferedFile file={last && modelFingerprint(last.model) === modelFingerprint(model) ? last.file : null} />
    </Section>
  );
}
