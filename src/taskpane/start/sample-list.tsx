import type { ReactNode } from "react";
import { SAMPLES, insertSample } from "../../sheets/samples/samples";
import { useCommands } from "../state/use-commands";
import { CardButton } from "../controls/card-button";
import { Icon } from "../controls/icon";
import { Hint, List } from "../controls/layout";

export function SampleList({ onAdded }: { readonly onAdded?: () => void }): ReactNode {
  const { addSheet } = useCommands();
  return (
    <>
      <List>
        {SAMPLES.map((sample) => (
          <li key={sample.id}>
            <CardButton
              title={sample.title}
              text={sample.description}
              icon={<Icon name="add" />}
              onPress={() => addSheet((workbook) => insertSample(workbook, sample), onAdded)}
            />
          </li>
        ))}
      </List>
      <Hint>A sample goes on a new sheet, ready to solve. Type your own numbers over it.</Hint>
    </>
  );
}
