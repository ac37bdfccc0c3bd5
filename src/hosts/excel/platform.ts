import { HostType, Utilities } from "@microsoft/office-js-helpers";
import { hasExcelApi } from "./api-sets";

export interface Host {
  readonly isExcel: boolean;
  /** Excel, and new enough for all that Wholeplan requires. */
  readonly supported: boolean;
}

/** Where office.js comes from. */
export const OFFICE_HOST = "officeapis.public.onecdn.static.microsoft";

export function hasOfficeJs(): boolean {
  return typeof Office !== "undefined";
}

/** Call this before anything else of Office.js. It also resolves outside Office, but never if a part of office.js is blocked. */
export async function whenHostReady(): Promise<Host> {
  if (!hasOfficeJs()) return { isExcel: false, supported: false };
  await Office.onReady();
  const isExcel = Utilities.host === HostType.EXCEL;
  const supported = isExcel && hasExcelApi("1.7");
  return { isExcel, supported };
}
