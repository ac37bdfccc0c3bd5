import type { ReactNode } from "react";
import { Trouble } from "../controls/faults";
import { ImportFile } from "./import-file";
import { BackButton, Screen, Section } from "../controls/layout";
import { PurchaseButton } from "./purchase-button";
import { SampleList } from "./sample-list";

export function SamplesScreen({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Screen title="New sheet" footer={<BackButton onClose={onClose} />}>
      <Trouble />
      <PurchaseButton onAdded={onClose} />
      <Section title="Samples">
        <SampleList onAdded={onClose} />
      </Section>
      <ImportFile onAdded={onClose} />
    </Screen>
  );
}
