import { hasExtension, type ResizeConfiguration } from "../../../core/files/rules.js";
import { stillImageType } from "./still-image.js";

const EXTENSIONS: Record<string, string> = {
  "image/jpeg": ".jpg",
  "image/png": ".png",
  "image/webp": ".webp",
};

/** Browsers that resist fingerprinting add noise to what is read from a canvas, or replace it. */
function isCanvasFaithful(): boolean {
  const side = 16;
  const pixels = Uint8ClampedArray.from({ length: side * side * 4 }, (_, index) =>
    index % 4 === 3 ? 255 : (index * 37) % 256,
  );
  const context = new OffscreenCanvas(side, side).getContext("2d")!;
  context.putImageData(new ImageData(pixels, side), 0, 0);
  return context.getImageData(0, 0, side, side).data.every((value, index) => value === pixels[index]);
}

async function draw(image: ImageBitmap, scale: number, type: string, quality: number): Promise<Blob> {
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  const scaled = await createImageBitmap(image, {
    resizeWidth: width,
    resizeHeight: height,
    resizeQuality: "high",
  });
  const canvas = new OffscreenCanvas(scaled.width, scaled.height);
  const context = canvas.getContext("2d")!;
  if (type === "image/jpeg") {
    // JPEG has no alpha, and what is transparent would turn black.
    context.fillStyle = "#fff";
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  context.drawImage(scaled, 0, 0);
  scaled.close();
  return canvas.convertToBlob({ type, quality: quality / 100 });
}

/** The scaled-down image; nothing, or an error, where the original should go. */
export async function resizeImage(
  signal: AbortSignal,
  file: File,
  { maxWidth = -1, maxHeight = -1, fileType = "keep", quality = 80 }: Partial<ResizeConfiguration>,
  allowedExtensions: string[],
): Promise<File | undefined> {
  const ownType = await stillImageType(file);
  if (!ownType || !isCanvasFaithful()) return undefined;

  // Decoding applies the EXIF orientation, so the limits hold for the image as it is seen.
  const image = await createImageBitmap(file);
  try {
    signal.throwIfAborted();
    const scale = Math.min(
      maxWidth > 0 ? maxWidth / image.width : 1,
      maxHeight > 0 ? maxHeight / image.height : 1,
    );
    if (scale >= 1) return undefined;

    const extension = EXTENSIONS[fileType];
    const converts = extension && fileType !== ownType && hasExtension(extension, allowedExtensions);
    const type = converts ? fileType : ownType;
    const blob = await draw(image, scale, type, quality);
    // A browser that cannot write the type answers with a PNG.
    if (blob.type !== type) return undefined;
    const name = converts ? file.name.replace(/(\.[^.]*)?$/, extension) : file.name;
    return new File([blob], name, { type, lastModified: file.lastModified });
  } finally {
    image.close();
  }
}
