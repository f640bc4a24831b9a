import { createContext, use, useEffect, useState, type ReactNode } from "react";
import type { Book, Shop } from "../shared/shop.js";

export const ShopContext = createContext<Shop | null>(null);

export function OrderCell({ book }: { book: Book }): ReactNode {
  const { has, add, countCell } = use(ShopContext)!;
  const [copies, setCopies] = useState(1);
  useEffect(countCell, [countCell]);

  return (
    <>
      <input
        type="number"
        aria-label="Copies"
        min={1}
        value={copies}
        onChange={(event) => setCopies(Number(event.target.value))}
      />
      <button disabled={has(book)} onClick={() => add({ ...book, copies })}>
        Add
      </button>
    </>
  );
}
