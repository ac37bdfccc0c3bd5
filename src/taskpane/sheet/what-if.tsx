import type { ReactNode } from "react";
import { CardButton } from "../controls/card-button";
import { Section } from "../controls/layout";

interface Props {
  readonly onScenarios: () => void;
  readonly onWhatMore?: () => void;
}

export function WhatIf({ onScenarios, onWhatMore }: Props): ReactNode {
  return (
    <Section title="What if?">
      {onWhatMore && (
        <CardButton
          title="What more would buy"
          text="See which limit is worth easing, and by how much."
          onPress={onWhatMore}
        />
      )}
      <CardButton
        title="Scenarios"
        text="Try other numbers and compare the plans side by side."
        onPress={onScenarios}
      />
    </Section>
  );
}
