import { PICTURE_DENSITY, pictureName } from "../../../workbook/pictures";
import { POINTS_PER_PIXEL } from "../../../workbook/sizes";
import type { Change, PlacedPicture } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { STEP_BYTES, type Step, smallStep } from "./step";

export interface Drawing extends PlacedPicture {
  readonly name: string;
  readonly png: string;
}

/** Shapes came with ExcelApi 1.9, but one can be tied to its cell only from 1.10. */
export function takesPictures(): boolean {
  return hasExcelApi("1.10") && typeof Image !== "undefined";
}

/** One that the browser cannot draw is left out, and the cells where it would lie describe it. */
export async function drawingsOf(change: Change): Promise<Drawing[]> {
  if (change.kind !== "pictures" || !takesPictures()) return [];
  const images = await Promise.all(change.pictures.map((picture) => toPng(picture).catch(() => null)));
  return images.flatMap((png, index) => (png ? [{ ...change.pictures[index], name: pictureName(index), png }] : []));
}

export function pictureSteps(drawings: readonly Drawing[], oldPictures: readonly Excel.Shape[]): Step[] {
  const placings = drawings.map(({ png, name, description, top, width, height }): Step => ({
    bytes: png.length + STEP_BYTES,
    queue({ shapes }) {
      const shape = shapes.addImage(png);
      shape.name = name;
      shape.altTextDescription = description;
      shape.placement = "OneCell";
      shape.left = 0;
      shape.top = top;
      shape.width = width * POINTS_PER_PIXEL;
      shape.height = height * POINTS_PER_PIXEL;
    },
  }));
  return [...oldPictures.map((shape) => smallStep(() => shape.delete())), ...placings];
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
  canvas.width = Math.ceil(width * PICTURE_DENSITY);
  canvas.height = Math.ceil(height * PICTURE_DENSITY);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("There is no canvas to draw on.");
  pen.fillStyle = "#FFFFFF";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}
