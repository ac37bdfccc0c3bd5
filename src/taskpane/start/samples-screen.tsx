import type { ReactNode } from "react";
import { Trouble } from "../controls/faults";
import { BackButton, Screen, Section } from "../controls/layout";
import { ImportFile } from "./import-file";
import { SampleList } from "./sample-list";
import { TemplateButtons } from "./template-buttons";

export function SamplesScreen({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Screen title="New sheet" footer={<BackButton onClose={onClose} />}>
      <Trouble />
      <TemplateButtons onAdded={onClose} />
      <Section title="Samples">
        <SampleList onAdded={onClose} />
      </Section>
      <ImportFile onAdded={onClose} />
    </Screen>
  );
}
