import { useCallback, useState, type ReactNode } from "react";
import {
  GridColumn,
  GridView,
  InteractionItem,
  InteractionMenu,
  ListView,
  ViewFilter,
  WoltlabCoreDialog,
  WoltlabCoreFileUpload,
} from "suite-elements/react";
import { receipt, type Book, type Line, type Shop } from "../shared/shop.js";
import { OrderCell, ShopContext } from "./order-cell.js";
import { Stock } from "./stock.js";

export function App(): ReactNode {
  const [showsBooks, setShowsBooks] = useState(true);
  const [showsStock, setShowsStock] = useState(false);
  const [total, setTotal] = useState<number>();
  const [cells, setCells] = useState(0);
  const [basket, setBasket] = useState<Line[]>([]);
  const [isOrdering, setIsOrdering] = useState(false);
  const [fileIds, setFileIds] = useState<string[]>([]);
  const [message, setMessage] = useState("");

  const shop: Shop = {
    has: (book) => basket.some(({ id }) => id === book.id),
    add: (line) => setBasket([...basket, line]),
    countCell: useCallback(() => {
      setCells((count) => count + 1);
      return () => setCells((count) => count - 1);
    }, []),
  };

  return (
    <ShopContext value={shop}>
      <h1>Bookshop in React</h1>
      <label>
        <input type="checkbox" checked={showsBooks} onChange={() => setShowsBooks(!showsBooks)} /> Show books
      </label>
      {showsBooks && (
        <GridView
          label="Books"
          endpoint="/api/books"
          paging="scroll"
          defaultSort="title"
          searchable
          onViewLoad={(event) => setTotal(event.detail.total)}
        >
          <GridColumn field="title" label="Title" titleColumn sortable />
          <GridColumn label="Order" renderCell={(_, book: Book) => <OrderCell book={book} />} />
          <ViewFilter field="pages" label="Pages" type="numeric" />
        </GridView>
      )}
      <p>
        Generated books: {total}. Mounted cells: {cells}.
      </p>

      <ListView
        label="Basket"
        rows={basket}
        renderItem={(line: Line) => (
          <span>
            {line.copies} × {line.title}
            <button onClick={() => setBasket(basket.filter(({ id }) => id !== line.id))}>Remove</button>
          </span>
        )}
      >
        <p slot="empty">The basket is empty.</p>
        <InteractionMenu slot="toolbar" label="Basket actions">
          <InteractionItem label="Order" run={() => setIsOrdering(true)} />
        </InteractionMenu>
      </ListView>
      <output>{message}</output>

      <label>
        <input type="checkbox" checked={showsStock} onChange={() => setShowsStock(!showsStock)} /> Show stock
      </label>
      {showsStock && <Stock />}

      <WoltlabCoreDialog
        label="Order these books?"
        primaryLabel="Order"
        cancelLabel=""
        open={isOrdering}
        onPrimary={() => setMessage(receipt(basket, fileIds))}
        onAfterClose={() => setIsOrdering(false)}
      >
        <WoltlabCoreFileUpload
          label="Order form"
          endpoint="/api/files"
          objectType="shop.order"
          onChange={(event) => setFileIds(event.currentTarget.value)}
        />
      </WoltlabCoreDialog>
    </ShopContext>
  );
}
