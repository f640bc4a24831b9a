// For `node --import`. The kit flushes every upload to the disk, so its tests keep their folders in memory where there is room.
import { existsSync, statfsSync } from "node:fs";

const MEMORY = "/dev/shm";

if (existsSync(MEMORY)) {
  const { bavail, bsize } = statfsSync(MEMORY);
  if (bavail * bsize > 2 ** 32) process.env.TMPDIR ??= MEMORY;
}
