/** What file managers leave in folders. */
const CLUTTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    if (CLUTTER.test(entry.name)) return [];
    return [await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A reader hands out a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return files.sort((a, b) => a.name.localeCompare(b.name));
    files.push(...(await Promise.all(entries.map(filesOrUnreadable))).flat());
  }
}

/** Stand-ins for entries that could not be read, so that each is listed with its error and not left out silently. */
export const unreadableFiles = new WeakSet<File>();

function filesOrUnreadable(entry: FileSystemEntry): Promise<File[]> {
  return filesIn(entry).catch(() => {
    const standIn = new File([], entry.name);
    unreadableFiles.add(standIn);
    return [standIn];
  });
}

/** The files of a drop or a paste, with those in folders at any depth. Call it while the event is handled. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = Array.from(items, async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesOrUnreadable(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
