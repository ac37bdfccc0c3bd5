import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const SOURCE = path.join(__dirname, "../src");
const MOST_LOOSE_FILES = 14;
const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path.join(SOURCE, file), "utf8"));
  const stems = importedFiles.map(({ fileName }) => path.join(path.dirname(file), fileName));
  return files.filter((other) => stems.includes(other.replace(/\.tsx?$/, "")));
}

test("no files import each other in a circle, for types or on demand either", () => {
  const left = new Map(files.map((file) => [file, importsOf(file)]));
  expect([...left.values()].flat().length).toBeGreaterThan(files.length);
  // What imports nothing that is left, or is imported by nothing that is, lies on no circle.
  for (let size = 0; size !== left.size;) {
    size = left.size;
    const imported = new Set([...left.values()].flat());
    for (const [file, imports] of left)
      if (!imported.has(file) || !imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test("no folder is a flat heap", () => {
  const folders = files.map((file) => path.dirname(file));
  const heaps = folders.filter((folder) => folders.filter((other) => other === folder).length > MOST_LOOSE_FILES);
  expect([...new Set(heaps)]).toEqual([]);
});
