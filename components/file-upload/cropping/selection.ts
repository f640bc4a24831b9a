import {
  largestWithin,
  smallestCrop,
  type ImageCropperConfiguration,
  type Size,
} from "../../../core/files/cropping.js";

export interface Box extends Size {
  x: number;
  y: number;
}

/** A point of the selection that stays in place as it is resized: 0 is its left or top, 1 its right or bottom. */
type Anchor = [x: number, y: number];

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/**
 * The chosen part of an image, in the image's own pixels, so that it does not depend on how large that is shown.
 * It always has the ratio, lies inside the image, and is large enough.
 */
export class Selection {
  readonly leastWidth: number;
  readonly mostWidth: number;
  readonly #image: Size;
  readonly #ratio: number;
  #x = 0;
  #y = 0;
  #width: number;

  constructor(image: Size, configuration: ImageCropperConfiguration) {
    this.#image = image;
    this.#ratio = configuration.aspectRatio;
    this.#width = this.mostWidth = largestWithin(image, this.#ratio).width;
    this.leastWidth = Math.min(smallestCrop(configuration).width, this.mostWidth);
    this.centreOn(image.width / 2, image.height / 2);
  }

  /** In whole pixels. */
  get box(): Box {
    const image = this.#image;
    const width = Math.round(this.#width);
    const height = clamp(Math.round(width / this.#ratio), 1, image.height);
    const x = clamp(Math.round(this.#x), 0, image.width - width);
    return { x, y: clamp(Math.round(this.#y), 0, image.height - height), width, height };
  }

  moveTo(x: number, y: number): void {
    this.#x = clamp(x, 0, this.#image.width - this.#width);
    this.#y = clamp(y, 0, this.#image.height - this.#width / this.#ratio);
  }

  centreOn(x: number, y: number): void {
    this.moveTo(x - this.#width / 2, y - this.#width / this.#ratio / 2);
  }

  /** An edge that is anchored stays, so the selection stops at the image's opposite one. A centre gives way. */
  resize(width: number, [anchorX, anchorY]: Anchor = [0.5, 0.5], from: Box = this.box): void {
    const [fixedX, fixedY] = [from.x + from.width * anchorX, from.y + from.height * anchorY];
    const room = (anchor: number, fixed: number, length: number): number =>
      anchor === 0 ? length - fixed : anchor === 1 ? fixed : Infinity;
    const most = Math.min(
      this.mostWidth,
      room(anchorX, fixedX, this.#image.width),
      room(anchorY, fixedY, this.#image.height) * this.#ratio,
    );
    this.#width = clamp(width, this.leastWidth, most);
    this.moveTo(fixedX - this.#width * anchorX, fixedY - (this.#width / this.#ratio) * anchorY);
  }

  /** Follows a drag of the selection, or of a handle such as `ne-resize`, by the whole way since it began. */
  drag(action: string, from: Box, dx: number, dy: number): void {
    if (action === "move") return this.moveTo(from.x + dx, from.y + dy);
    const [compass = ""] = action.split("-");
    const east = Number(compass.includes("e")) - Number(compass.includes("w"));
    const south = Number(compass.includes("s")) - Number(compass.includes("n"));
    const [across, down] = [east * dx, south * dy * this.#ratio];
    const growth = Math.abs(across) > Math.abs(down) ? across : down;
    this.resize(from.width + growth, [(1 - east) / 2, (1 - south) / 2], from);
  }
}
