import type { Change, PlacedPicture } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { BATCH_BYTES, packInOrder } from "../payload";
import { rangeOf } from "../ranges";
import { STEP_BYTES } from "./step";

const OUR_NAME = /^Wholeplan picture \d+$/;
const POINTS_PER_PIXEL = 0.75;
/** Image pixels to each CSS pixel, to stay sharp on dense screens and on paper. */
const DENSITY = 2;

/** Shapes came with ExcelApi 1.9, but where a row lies on the sheet can be asked only from 1.10. */
export function takesPictures(): boolean {
  return hasExcelApi("1.10") && typeof Image !== "undefined";
}

export async function placePictures(
  context: Excel.RequestContext,
  { sheet: sheetName, pictures }: Extract<Change, { kind: "pictures" }>,
): Promise<void> {
  if (!hasExcelApi("1.10")) return;
  const sheet = context.workbook.worksheets.getItem(sheetName);
  const shapes = sheet.shapes.load("items/name");
  const places = pictures.map(({ area }) => rangeOf(sheet, area).load("top,left,height"));
  await context.sync();
  const images = await Promise.all(pictures.map((picture) => toPng(picture).catch(() => null)));

  for (const shape of shapes.items) if (OUR_NAME.test(shape.name)) shape.delete();
  const drawn = pictures.flatMap((picture, index) => {
    const [image, place] = [images[index], places[index]];
    return image && place.height > 0 ? [{ ...picture, image, place, name: `Wholeplan picture ${index + 1}` }] : [];
  });
  const batches = packInOrder(drawn, ({ image }) => image.length + STEP_BYTES, BATCH_BYTES);
  for (const batch of batches.length > 0 ? batches : [[]]) {
    for (const { width, height, description, image, place, name } of batch) {
      // Rows are lower on some screens, and the picture must not cover the cells below it.
      const scale = Math.min(POINTS_PER_PIXEL, place.height / height);
      const shape = shapes.addImage(image);
      shape.name = name;
      shape.altTextDescription = description;
      shape.placement = "OneCell";
      shape.left = place.left;
      shape.top = place.top;
      shape.width = width * scale;
      shape.height = height * scale;
    }
    await context.sync();
  }
}

/** In base 64. */
async function toPng({ svg, width, height }: PlacedPicture): Promise<string> {
  const image = new Image();
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = reject;
    image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  });
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(width * DENSITY);
  canvas.height = Math.ceil(height * DENSITY);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("There is no canvas to draw on.");
  pen.fillStyle = "#FFFFFF";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}
