import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import type { Problem } from "../../model/problem";
import { type Solution, asWorked } from "../../model/solution";
import { writeWorking } from "../../planning/model/write-working";
import type { Block } from "../../report/blocks";
import { boundPicture } from "../../report/pictures/bound-chart";
import { regionPicture } from "../../report/pictures/region";
import { regionSteps } from "../../report/pictures/region-steps";
import { treePicture } from "../../report/pictures/tree";
import { METHOD_NAMES } from "../../report/solution/method-names";
import { workingSections } from "../../report/working/report";
import { Blocks, PictureView } from "../controls/blocks";
import { Trouble } from "../controls/faults";
import { BackButton, Fold, Hint, Paragraph, Screen, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { Stepper } from "../controls/stepper";
import { useCommands } from "../state/use-commands";
import type { ModelOutcome } from "../state/use-planning";
import { useLook } from "../theme/use-look";
import { pagesOf } from "./tableau-pages";

interface Solved {
  readonly problem: Problem;
  readonly solution: Solution;
}

function Region({ problem, solution }: Solved): ReactNode {
  const [step, setStep] = useState(0);
  const captions = useMemo(() => regionSteps(problem, solution), [problem, solution]);
  const picture = regionPicture(problem, solution, useLook(), step);
  return (
    picture && (
      <Section title="The possible plans">
        <Stepper noun="Step" count={captions.length} index={step} onChange={setStep} />
        <PictureView picture={picture} />
        <div aria-live="polite">
          <Paragraph>{captions[step]}</Paragraph>
        </div>
      </Section>
    )
  );
}

function Bound({ problem, solution }: Solved): ReactNode {
  const chart = boundPicture(problem, solution, useLook());
  return (
    chart && (
      <Section title="Closing in">
        <Hint>The bound is the best that is still possible. A plan is proven best once the bound meets it.</Hint>
        <PictureView picture={chart} />
      </Section>
    )
  );
}

function Tree({ problem, solution }: Solved): ReactNode {
  const tree = treePicture(problem, solution, useLook());
  return tree && <PictureView picture={tree} />;
}

function Tableaux({ blocks }: { readonly blocks: readonly Block[] }): ReactNode {
  const [page, setPage] = useState(0);
  const { common, pages } = pagesOf(blocks);
  return (
    <>
      <Stepper noun="Tableau" count={pages.length} index={page} onChange={setPage} />
      <Blocks blocks={pages[page] ?? []} label="Tableau" />
      <Blocks blocks={common} label="Symbols" />
    </>
  );
}

interface Props {
  readonly outcome: ModelOutcome;
  readonly onClose: () => void;
}

export default function WorkingScreen({
  outcome: { input: model, answer: solution, solvedAt },
  onClose,
}: Props): ReactNode {
  const { addSheet } = useCommands();
  const problem = useMemo(() => asWorked(model.problem, solution), [model, solution]);
  const sections = useMemo(() => workingSections(problem, solution), [problem, solution]);

  return (
    <Screen
      title="How it was solved"
      subtitle={`${model.sheet}: ${METHOD_NAMES[solution.method]}`}
      footer={<BackButton onClose={onClose} />}
    >
      <Trouble />
      <Region problem={problem} solution={solution} />
      <Bound problem={problem} solution={solution} />
      {sections.map(({ id, title, blocks }) => (
        <Fold key={id} title={title}>
          {id === "tree" && <Tree problem={problem} solution={solution} />}
          {id === "tableaux" ? <Tableaux blocks={blocks} /> : <Blocks blocks={blocks} label={title} />}
        </Fold>
      ))}
      {sections.length === 0 && <Hint>This solve has no tableaux, cuts or branches to show.</Hint>}
      <div>
        <Button {...singlePress(() => addSheet((workbook) => writeWorking(workbook, model, solution, solvedAt)))}>
          Write the working to a sheet
        </Button>
      </div>
    </Screen>
  );
}
