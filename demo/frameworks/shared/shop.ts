export interface Book {
  id: number;
  title: string;
  pages: number;
}

export interface Line extends Book {
  copies: number;
}

/** What the cells take from the app around them, through their framework's context. */
export interface Shop {
  has(book: Book): boolean;
  add(line: Line): void;
  /** Counts a cell as mounted, until the returned function is called. */
  countCell(): () => void;
}

export function receipt(basket: Line[], fileIds: string[]): string {
  const copies = basket.reduce((sum, line) => sum + line.copies, 0);
  return `Copies ordered: ${copies}. Files attached: ${fileIds.length}.`;
}
