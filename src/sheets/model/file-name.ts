/** After its sheet, without what a file's name may not hold. */
export function fileNameFor(sheet: string, extension: string): string {
  const stem = sheet.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_").replace(/^[. ]+|[. ]+$/g, "") || "model";
  return `${stem}.${extension}`;
}
