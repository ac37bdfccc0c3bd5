import { Checkbox } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { METHODS, MOST_OPTIMA, type Method, ROW_RULES, type RowRule, type SolveOptions } from "../../model/options";
import { countOf } from "../../model/words";
import { METHOD_NAMES } from "../../report/solution/method-names";
import type { ReadSheet } from "../../sheets/kind";
import { Choice } from "../controls/choice";
import { Fold, Hint } from "../controls/layout";
import { Notice } from "../controls/notice";
import { useCommands } from "../state/use-commands";
import { Export } from "./files";

const TIME_LIMITS = [10, 30, 60, 300, 900, 3600];

const METHOD_HINTS: Record<Method, string> = {
  auto: "Recommended. Wholeplan chooses for you.",
  "branch-and-cut": "Cuts while they help, then splits the choices. It never hands over to HiGHS.",
  "branch-and-bound": "Only splits the choices, and shows the tree.",
  gomory: "Only cuts, as in a textbook. Can be slow.",
  lexicographic: "Only cuts, in a tableau that never grows.",
  dantzig: "Weak cuts, for comparison. May never finish.",
  relaxation: "Ignores whole units. Gives a bound, not a plan.",
  rounding: "Rounds the fractions. May break a limit or miss the best plan.",
  highs: "For large models. Fast, in floating point, and every plan is checked.",
};

const ROW_RULE_LABELS: Record<RowRule, string> = {
  "largest-fraction": "Largest fractional part",
  "largest-integer": "Largest whole part",
  first: "First row with a fraction",
};

function describeTimeLimit(seconds: number): string {
  return seconds % 60 === 0 ? countOf(seconds / 60, "minute") : countOf(seconds, "second");
}

interface Props {
  readonly read: ReadSheet;
  readonly options: SolveOptions;
}

export function Options({ read, options }: Props): ReactNode {
  const { setOptions } = useCommands();
  const change = (changed: Partial<SolveOptions>): void => setOptions(read.input.sheet, { ...options, ...changed });
  return (
    <Fold title="Options">
      <Choice
        label="Time limit"
        values={[...new Set([...TIME_LIMITS, options.timeLimitSeconds])].sort((a, b) => a - b)}
        value={options.timeLimitSeconds}
        describe={describeTimeLimit}
        onChange={(timeLimitSeconds) => change({ timeLimitSeconds })}
      />
      <Hint>
        When time runs out you keep the best plan found. Options are saved with this sheet.
        {options.timeLimitSeconds > 4 * 60 &&
          " A button on the ribbon stops short of five minutes, which is all that Excel allows it."}
      </Hint>
      {read.kind.methodObstacle && <Methods read={read} options={options} change={change} />}
    </Fold>
  );
}

function Methods({ read, options, change }: Props & { change(changed: Partial<SolveOptions>): void }): ReactNode {
  const { kind, input } = read;
  const obstacle = kind.methodObstacle?.(input, options.method);
  const advice = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (obstacle) advice.current?.scrollIntoView({ block: "nearest" });
  }, [obstacle]);
  return (
    <>
      <Checkbox
        label="List all best plans"
        checked={options.allOptima}
        onChange={(_, { checked }) => change({ allOptima: checked === true })}
      />
      <Hint>When several plans are equally good, see up to {MOST_OPTIMA} and choose one.</Hint>
      <Fold title="Advanced">
        <Choice
          label="Method"
          values={METHODS}
          value={options.method}
          describe={(method) => METHOD_NAMES[method]}
          onChange={(method) => change({ method })}
        />
        <div ref={advice} aria-live="polite">
          {obstacle ? (
            <Notice tone="warning" headline="This method does not fit the model">
              {obstacle}
            </Notice>
          ) : (
            <Hint>{METHOD_HINTS[options.method]}</Hint>
          )}
        </div>
        {options.method === "gomory" && (
          <Choice
            label="Row to cut from"
            values={ROW_RULES}
            value={options.rowRule}
            describe={(rule) => ROW_RULE_LABELS[rule]}
            onChange={(rowRule) => change({ rowRule })}
          />
        )}
        {kind.exported && !kind.completion?.lack(input) && <Export read={read} />}
      </Fold>
    </>
  );
}
