// What a sheet's screen says about how the sheet was read.
import { type ReactNode, Suspense, lazy } from "react";
import type { Overview } from "../../planning/overview";
import { understandingIn } from "../../planning/read-sheet";
import { doubtsHeadline } from "../../report/verdict";
import { FaultList } from "../controls/faults";
import { Fold } from "../controls/layout";
import { Notice } from "../controls/notice";
import { groupFaults } from "../../report/fault-groups";

const Fields = lazy(() => import(/* webpackChunkName: "reading" */ "./fields"));
const Roles = lazy(() => import(/* webpackChunkName: "reading" */ "./roles"));

interface Props {
  readonly overview: Overview;
  readonly hasOutcome: boolean;
}

/** The doubts, and the figures that are asked for. They come before any verdict. */
export function OpenQuestions({ overview: { sheet, found }, hasOutcome }: Props): ReactNode {
  const doubts = found?.input?.doubts ?? [];
  const fields = (found && understandingIn(found)?.fields) ?? [];
  return (
    <>
      {doubts.length > 0 && (
        <>
          <Notice tone="warning" headline={doubtsHeadline(doubts)} />
          <FaultList faults={groupFaults(doubts)} sheet={sheet} />
        </>
      )}
      {fields.length > 0 && !hasOutcome && (
        <Suspense>
          <Fields key={sheet} sheet={sheet} fields={fields} />
        </Suspense>
      )}
    </>
  );
}

/** In view until there is a result. */
export function HowItWasRead({ overview: { sheet, found, hasChoices }, hasOutcome }: Props): ReactNode {
  const read = found && understandingIn(found);
  if (!read && !hasChoices) return null;
  const understanding = read ?? { lists: [], chosen: [], fields: [] };
  const { fields } = understanding;
  const roles = (
    <Suspense>
      {hasOutcome && fields.length > 0 && <Fields key={sheet} sheet={sheet} fields={fields} />}
      <Roles sheet={sheet} understanding={understanding} hasChoices={hasChoices} />
    </Suspense>
  );
  return hasOutcome ? <Fold title="How the sheet was read">{roles}</Fold> : roles;
}
