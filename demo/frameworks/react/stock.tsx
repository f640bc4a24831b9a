import { useState, type ReactNode } from "react";
import {
  GridColumn,
  GridView,
  InteractionItem,
  InteractionProvider,
  RecordField,
  RecordForm,
} from "suite-elements/react";
import { GENRES, SHELVES, type Genre, type StockedBook } from "../shared/shop.js";
import { OrderCell } from "./order-cell.js";

export function Stock(): ReactNode {
  const [isGrouped, setIsGrouped] = useState(false);
  const [openId, setOpenId] = useState<string>();
  const [saved, setSaved] = useState("");
  const shelves = SHELVES.map((shelf) => <option key={shelf}>{shelf}</option>);

  return (
    <>
      <label>
        <input type="checkbox" checked={isGrouped} onChange={() => setIsGrouped(!isGrouped)} /> Group by shelf
      </label>
      <GridView
        label="Stock"
        endpoint="/api/stock"
        groupBy={isGrouped ? "shelf" : undefined}
        interactions="stock-actions"
        importable
      >
        <GridColumn field="title" label="Title" titleColumn editable required />
        <GridColumn field="shelf" label="Shelf" type="select" editable>
          {shelves}
        </GridColumn>
        <GridColumn
          field="copies"
          label="In stock"
          type="integer"
          min="0"
          summary="sum"
          editable
          renderCell={(_, book: StockedBook) => <b>{book.copies} left</b>}
        />
        <GridColumn label="Order" renderCell={(_, book: StockedBook) => <OrderCell book={book} />} />
      </GridView>
      <InteractionProvider id="stock-actions">
        <InteractionItem type="create" />
        <InteractionItem label="Open below" run={(book) => setOpenId(String(book.id))} />
      </InteractionProvider>

      {openId && (
        <RecordForm
          label="Book"
          endpoint="/api/stock"
          recordId={openId}
          onRecordSaved={(event) => setSaved(String(event.detail.record.title))}
        >
          <RecordField field="title" label="Title" required />
          <RecordField field="shelf" label="Shelf" type="select">
            {shelves}
          </RecordField>
        </RecordForm>
      )}
      <p>Last saved: {saved}</p>

      <GridView label="Genres" rows={GENRES} parentField="parentId">
        <GridColumn
          field="name"
          label="Genre"
          titleColumn
          renderCell={(_, genre: Genre) => <i>{genre.name}</i>}
        />
      </GridView>
    </>
  );
}
