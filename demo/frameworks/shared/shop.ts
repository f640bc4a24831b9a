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

export interface StockedBook extends Book {
  shelf: string;
  copies: number;
}

export interface Genre {
  id: number;
  name: string;
  parentId: number | null;
}

export const SHELVES = ["Window", "Cellar"];

export const GENRES: Genre[] = [
  { id: 1, name: "Fiction", parentId: null },
  { id: 2, name: "Crime", parentId: 1 },
  { id: 3, name: "Travel", parentId: null },
];
