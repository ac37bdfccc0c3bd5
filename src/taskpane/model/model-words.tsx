import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, memo } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import { describeGoal, describeSide, describeTieBreak } from "../../model/words";
import { type Figure, MOST_LINES, MOST_TERMS, briefDomains, isPartlyRead } from "../brief";
import { LeftOut } from "../controls/figures";
import { Hint, List, Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { Sum } from "./sum";
import { describeAim, describeLimit } from "../../report/solution/words";
import { decisionsOf } from "../../model/parts/values";

const useStyles = makeStyles({
  line: {
    padding: `${tokens.spacingVerticalSNudge} ${tokens.spacingHorizontalMNudge}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  name: { fontWeight: tokens.fontWeightSemibold, color: tokens.colorBrandForeground2 },
});

function Lines({ lines }: { readonly lines: readonly Figure[] }): ReactNode {
  const styles = useStyles();
  return (
    <List>
      {lines.map(({ name, value }, index) => (
        <li key={index} className={styles.line}>
          <span className={styles.name}>{name}:</span> <Sum words={value} />
        </li>
      ))}
    </List>
  );
}

/** The model as Wholeplan understood it, for the planner to check before solving. */
export const ModelWords = memo(function ModelWords({ model }: { readonly model: SheetModel }): ReactNode {
  const { objective, tieBreaks = [], constraints, variables } = model.problem;
  const { purchase } = model;
  const goals = [objective, ...tieBreaks].map((goal, rank) =>
    purchase
      ? { name: rank === 0 ? "First" : "Among equals", value: describeAim(goal) }
      : {
          name: rank === 0 ? describeGoal(goal) : describeTieBreak(goal),
          value: describeSide(goal, variables, MOST_TERMS),
        },
  );
  const limits = constraints
    .slice(0, MOST_LINES)
    .map(({ name }, index) => ({ name, value: describeLimit(model, index, MOST_TERMS) }));
  const unread = isPartlyRead(model);
  const notes = model.notes.map((note, index) => <Hint key={index}>{note}</Hint>);
  const domains = briefDomains(decisionsOf(model.problem)).map(({ name, value }) => ({
    name,
    value: purchase ? value.replace("whole number, ", "") : value,
  }));
  return (
    <>
      {unread ? (
        <Notice tone="info" headline="The goal and limits are read when you solve">
          {notes}
        </Notice>
      ) : (
        <Section title="Goal">
          {model.formulas?.objective === null ? (
            <Hint>None: any plan within the limits will do.</Hint>
          ) : (
            <Lines lines={goals} />
          )}
        </Section>
      )}
      {!unread && limits.length > 0 && (
        <Section title="Limits">
          <Lines lines={limits} />
          <LeftOut of={constraints} noun="limit" />
        </Section>
      )}
      <Section title={purchase ? "Machines that can be bought" : "To decide"}>
        <Lines lines={domains.slice(0, MOST_LINES)} />
        <LeftOut of={domains} noun="line" />
        {!unread && notes}
      </Section>
    </>
  );
});
