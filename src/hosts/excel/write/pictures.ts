import { PICTURE_DENSITY, pictureName } from "../../../workbook/pictures";
import { POINTS_PER_PIXEL } from "../../../workbook/sizes";
import type { Change, PlacedPicture, Skipped } from "../../../workbook/workbook";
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

export interface Drawings {
  readonly drawn: readonly Drawing[];
  /** What to tell the planner of each picture that the browser could not draw. */
  readonly missing: readonly Skipped[];
}

/** One that the browser cannot draw is left out, and the cells where it would lie describe it. */
export async function drawingsOf(change: Change): Promise<Drawings> {
  const pictures = change.kind === "pictures" && takesPictures() ? change.pictures : [];
  const images = await Promise.allSettled(pictures.map(toPng));
  const drawn: Drawing[] = [];
  const missing: Skipped[] = [];
  images.forEach((image, index) => {
    if (image.status === "fulfilled") drawn.push({ ...pictures[index], name: pictureName(index), png: image.value });
    else {
      const note = `The picture at row ${pictures[index].row + 1} is missing, so only its description shows.`;
      missing.push({ kind: "pictures", note: `${note} ${(image.reason as Error).message}` });
    }
  });
  return { drawn, missing };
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
    image.onerror = () => reject(new Error("The browser could not draw it."));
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
  // A canvas that is too large gives an empty address, not an error.
  const [, png] = canvas.toDataURL("image/png").split(",");
  if (!png) throw new Error("It is too large for the browser to draw.");
  return png;
}
