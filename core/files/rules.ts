// What the browser and the kit must work out alike.

/** How images are scaled down in the browser before they are sent. */
export interface ResizeConfiguration {
  /** In pixels; -1 is unbounded. */
  maxWidth: number;
  maxHeight: number;
  fileType: "keep" | "image/jpeg" | "image/webp";
  /** From 1 to 100. */
  quality: number;
}

export interface Thumbnail {
  identifier: string;
  link: string;
}

export const CHECKSUM_HEADER = "chunk-checksum-sha256";

/** Spells each extension as `.jpg`. An empty result allows all. */
export function normalizeExtensions(extensions: readonly string[]): string[] {
  const names = extensions.map((extension) =>
    extension
      .trim()
      .toLowerCase()
      .replace(/^\*?\./, ""),
  );
  return names.includes("*") ? [] : names.filter(Boolean).map((name) => `.${name}`);
}

export function hasExtension(filename: string, normalized: readonly string[]): boolean {
  return (
    normalized.length === 0 || normalized.some((extension) => filename.toLowerCase().endsWith(extension))
  );
}

/** Where a chunk starts, and where the next one does. */
export function chunkBounds(fileSize: number, numberOfChunks: number, sequenceNo: number): [number, number] {
  const chunkSize = Math.ceil(fileSize / numberOfChunks);
  return [Math.min(sequenceNo * chunkSize, fileSize), Math.min((sequenceNo + 1) * chunkSize, fileSize)];
}

/** The types that get a preview and thumbnails. */
export function isImageType(mimeType = ""): boolean {
  return /^image\/(gif|jpeg|png|webp)$/.test(mimeType);
}
