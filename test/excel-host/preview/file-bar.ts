// Opens a file of the user's own in the preview, and downloads it with its results.
import { refuseLargeFile } from "../../../src/workbook/too-large";
import { changesSince, lookAt, wholeBook } from "../book-changes";
import { loadBook } from "../load-book";
import { StandInWorkbook } from "../workbook";

const REBUILT =
  "Rows, columns or sheets were inserted, deleted or renamed here, so the download was built anew from the cells. It has their values, formulas and plain formats, but not the file's charts, tables, macros or other parts.";

function say(text: string) {
  Object.assign(document.querySelector("#file-news"), { textContent: text, hidden: text === "" });
}

async function post(path: string, body: object): Promise<Response> {
  const response = await fetch(path, { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

function inBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(`${reader.result}`.split(",")[1] ?? ""),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

export function showFileBar(current: () => StandInWorkbook, onOpened: (standIn: StandInWorkbook) => void) {
  const input = document.querySelector<HTMLInputElement>("#open-file");
  let opened: { name: string; file: string; seen: ReturnType<typeof lookAt> } | undefined;

  async function open(chosen: File) {
    const { name } = chosen;
    say(`Opening ${name}…`);
    refuseLargeFile(name, chosen.size);
    const file = await inBase64(chosen);
    const standIn = new StandInWorkbook();
    const frozen = loadBook(standIn, await (await post("/open", { name, file })).json());
    opened = { name, file, seen: lookAt(standIn.book) };
    onOpened(standIn);
    const note = ` The preview cannot calculate ${frozen.slice(0, 5).join(", ")}${frozen.length > 5 ? " and others" : ""}, which keep their saved values here.`;
    say(`Opened a copy of ${name}.${frozen.length > 0 ? note : ""}`);
  }

  async function download() {
    const { book } = current();
    const changes = opened && changesSince(book, opened.seen);
    const saved = await post(
      "/save",
      changes ? { name: opened.name, file: opened.file, changes } : { changes: wholeBook(book) },
    );
    const extension = changes && /\.xlsm$/i.test(opened.name) ? "xlsm" : "xlsx";
    const name = `${opened?.name.replace(/\.\w+$/, "") ?? "Wholeplan"} with results.${extension}`;
    const href = URL.createObjectURL(await saved.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    say(`Downloaded ${name}.${opened && !changes && !/\.[ct]sv$/i.test(opened.name) ? ` ${REBUILT}` : ""}`);
  }

  const tell = (error) => say(error?.message ?? `${error}`);
  input.onchange = () =>
    input.files[0] &&
    open(input.files[0])
      .catch(tell)
      .finally(() => (input.value = ""));
  document.querySelector<HTMLElement>("#open").onclick = () => input.click();
  document.querySelector<HTMLElement>("#download").onclick = () => download().catch(tell);
}
