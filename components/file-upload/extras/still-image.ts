const text = (bytes: DataView, start: number, length: number): string =>
  String.fromCharCode(...new Uint8Array(bytes.buffer, start, length));

async function read(file: Blob, start: number, length: number): Promise<DataView> {
  return new DataView(await file.slice(start, start + length).arrayBuffer());
}

/** An animated PNG says so in a chunk before its first pixels. */
async function isAnimatedPng(file: Blob): Promise<boolean> {
  for (let offset = 8; ;) {
    const header = await read(file, offset, 8);
    const name = text(header, 4, 4);
    if (name === "acTL" || name === "IDAT") return name === "acTL";
    offset += header.getUint32(0) + 12;
  }
}

/** The type of a JPEG, PNG or WebP with one frame, by its bytes. A canvas would keep only the first of several. */
export async function stillImageType(file: Blob): Promise<string | undefined> {
  const head = await read(file, 0, 24);
  if (head.getUint16(0) === 0xffd8) return "image/jpeg";
  if (text(head, 1, 3) === "PNG") return (await isAnimatedPng(file)) ? undefined : "image/png";
  const isAnimatedWebp = text(head, 12, 4) === "VP8X" && head.getUint8(20) & 2;
  return text(head, 8, 4) === "WEBP" && !isAnimatedWebp ? "image/webp" : undefined;
}
