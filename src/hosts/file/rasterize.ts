// Draws a picture without a browser. The typeface travels with the command, so the result is the same on any machine.
import { readFile } from "node:fs/promises";
import { Resvg, initWasm } from "@resvg/resvg-wasm";
import { PICTURE_DENSITY } from "../../workbook/pictures";
import type { PngOf } from "./xlsx-out/drawing";

const FONTS = ["400Regular/Arimo_400Regular.ttf", "700Bold/Arimo_700Bold.ttf"].map(
  (file) => `@expo-google-fonts/arimo/${file}`,
);

let loading: Promise<Uint8Array[]> | undefined;

async function load(): Promise<Uint8Array[]> {
  // They are installed beside the command, and not bundled.
  const { resolve } = process.getBuiltinModule("node:module").createRequire(__filename);
  const [wasm, ...fonts] = await Promise.all(
    ["@resvg/resvg-wasm/index_bg.wasm", ...FONTS].map((file) => readFile(resolve(file))),
  );
  await initWasm(wasm);
  return fonts;
}

export async function loadRasterizer(): Promise<PngOf> {
  const fontBuffers = await (loading ??= load());
  return ({ svg }) => {
    const drawer = new Resvg(svg, {
      fitTo: { mode: "zoom", value: PICTURE_DENSITY },
      font: { fontBuffers, defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
    });
    const image = drawer.render();
    const png = image.asPng();
    image.free();
    drawer.free();
    return png;
  };
}
