import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import type { Planned } from "../../planning/plan-sheet";
import { writeWorking } from "../../planning/write-working";
import type { Working } from "../../sheets/kind";
import { Blocks, Paged } from "../controls/blocks";
import { Trouble } from "../controls/faults";
import { BackButton, Fold, Hint, Section, Screen } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { useCommands } from "../state/use-commands";
import { useLook } from "../theme/use-look";

interface Props {
  readonly outcome: Planned;
  readonly working: Working;
  readonly onClose: () => void;
}

export default function WorkingScreen({ outcome, working, onClose }: Props): ReactNode {
  const { addSheet } = useCommands();
  const { width, palette } = useLook();
  const sections = useMemo(() => working.sections({ width, palette }), [working, width, palette]);
  const [turned, setTurned] = useState<Record<string, number>>({});

  return (
    <Screen
      title="How it was solved"
      subtitle={`${outcome.input.sheet}: ${working.method}`}
      footer={<BackButton onClose={onClose} />}
    >
      <Trouble />
      {sections.map(({ title, isFolded, pages, blocks }) => {
        const Part = isFolded ? Fold : Section;
        return (
          <Part key={title} title={title}>
            {pages && (
              <Paged
                pages={pages}
                index={turned[title] ?? 0}
                onChange={(page) => setTurned({ ...turned, [title]: page })}
              />
            )}
            <Blocks blocks={blocks} label={title} />
          </Part>
        );
      })}
      {!sections.some(({ isFolded }) => isFolded) && <Hint>This solve has no tableaux, cuts or branches to show.</Hint>}
      <div>
        <Button {...singlePress(() => addSheet((workbook) => writeWorking(workbook, working, outcome)))}>
          Write the working to a sheet
        </Button>
      </div>
    </Screen>
  );
}
