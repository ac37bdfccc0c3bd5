// Apart from the readers, so that a page can offer them without loading them.
export const MODEL_FILE_EXTENSIONS = [".lp", ".mps", ".txt"] as const;
export type ModelFileExtension = (typeof MODEL_FILE_EXTENSIONS)[number];

export function extensionOf(fileName: string): ModelFileExtension | undefined {
  return MODEL_FILE_EXTENSIONS.find((extension) => fileName.toLowerCase().endsWith(extension));
}

export function isModelFile(fileName: string): boolean {
  return extensionOf(fileName) !== undefined;
}
