import { HostType, Utilities } from "@microsoft/office-js-helpers";

export interface Host {
  readonly isExcel: boolean;
  /** Excel, and new enough for all that Wholeplan requires. */
  readonly supported: boolean;
}

/** Call this before anything else of Office.js. It also resolves outside Office, and when office.js did not load. */
export async function whenHostReady(): Promise<Host> {
  if (typeof Office === "undefined") return { isExcel: false, supported: false };
  await Office.onReady();
  const isExcel = Utilities.host === HostType.EXCEL;
  const supported = isExcel && Office.context.requirements.isSetSupported("ExcelApi", "1.7");
  return { isExcel, supported };
}
