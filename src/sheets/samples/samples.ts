import type { Problem } from "../../model/problem";
import type { Page } from "../../report/layout/page";
import type { Workbook } from "../../workbook/workbook";
import { insertPage } from "../insert-page";
import { modelTablePage } from "../model-table/page";
import { JOB_ORDER } from "./job-order";
import { ASSIGNMENT, EQUIPMENT, LOG_PATTERNS, TRANSPORT } from "./models";

export interface Sample {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly page: () => Page;
}

export const SAMPLES: readonly Sample[] = [
  modelSample(
    "equipment",
    "Two machines",
    "How many of each machine to buy for the most output, within a budget and a floor area.",
    EQUIPMENT,
  ),
  modelSample(
    "log-patterns",
    "Log cutting",
    "How many 3 m logs to cut by each pattern, to fill an order from the fewest logs, with the least waste.",
    LOG_PATTERNS,
  ),
  modelSample(
    "transport",
    "Transport",
    "How many truckloads to send from each plant to each depot, at the least cost.",
    TRANSPORT,
  ),
  modelSample(
    "assignment",
    "Assignment",
    "Which crew takes which job, for the fewest hours in all.",
    ASSIGNMENT,
    "A 1 in the plan gives that job to that crew.",
  ),
  modelSample(
    "job-order",
    "Job order",
    "In which order to run four jobs through saw, drill and paint, to finish soonest.",
    JOB_ORDER,
    "A 1 in the plan puts that job in that place. A job's hours on a machine stand in each of that machine's rows: change them all.",
  ),
];

/** Adds the sample on a sheet of its own, and resolves to that sheet's name. */
export function insertSample(workbook: Workbook, sample: Sample): Promise<string> {
  return insertPage(workbook, sample.title, sample.page());
}

function modelSample(id: string, title: string, description: string, problem: Problem, hint?: string): Sample {
  const introduction = [description, "Change the blue numbers and press Solve.", hint].filter(Boolean).join(" ");
  return { id, title, description, page: () => modelTablePage(title, introduction, problem) };
}
