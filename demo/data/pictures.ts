const WIDTH = 1500;
const HEIGHT = 1000;

/** From the sky's top to its horizon, then the ridges from far to near. */
const PALETTES = {
  Dawn: ["#6d7fd6", "#ffd3b0", "#c795b4", "#8d6fa8", "#574c86", "#2c2a55"],
  Fjord: ["#8fc7e8", "#eaf6f8", "#a5c8d8", "#6c9fb8", "#3d7191", "#1c4260"],
  Dunes: ["#f4a261", "#ffeccb", "#f0bf87", "#de9a5f", "#bb6f3f", "#7d4128"],
  Forest: ["#b5dcc9", "#f5f7dc", "#9cc5a1", "#64a182", "#37735f", "#1b4339"],
  Night: ["#0d1338", "#5a5fae", "#3f4590", "#2d3272", "#1d2153", "#0e1030"],
};

function ridge(depth: number, seed: number, colour: string): string {
  const points = Array.from({ length: WIDTH / 10 + 1 }, (_, step) => {
    const wave = (length: number): number => Math.sin(step / length + seed * length + depth * 2.3) * length;
    return `${step * 10},${470 + depth * 125 + wave(19) * 3 + wave(7.3) * 3 + wave(2.9)}`;
  });
  return `<polygon fill="${colour}" points="0,${HEIGHT} ${points.join(" ")} ${WIDTH},${HEIGHT}"/>`;
}

/** Generated landscapes, so that the gallery is not empty at first. */
export async function generatePictures(): Promise<File[]> {
  const { default: sharp } = await import("sharp");
  const pictures = Object.entries(PALETTES).map(async ([name, [top, horizon, ...ridges]], index) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
      <linearGradient id="sky" x2="0" y2="0.55"><stop stop-color="${top}"/><stop offset="1" stop-color="${horizon}"/></linearGradient>
      <rect width="100%" height="100%" fill="url(#sky)"/>
      <circle cx="${300 + ((index * 570) % 950)}" cy="${330 - index * 30}" r="75" fill="#fff" opacity="0.85"/>
      ${ridges.map((colour, depth) => ridge(depth, index + 1, colour)).join("")}
    </svg>`;
    const bytes = await sharp(Buffer.from(svg)).jpeg({ quality: 90 }).toBuffer();
    return new File([new Uint8Array(bytes)], `${name}.jpg`);
  });
  return Promise.all(pictures);
}
