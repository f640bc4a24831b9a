<script lang="ts">
  import { RowTemplate } from "suite-elements/svelte";
  import { setContext } from "svelte";
  import { receipt, type Book, type Line, type Shop } from "../shared/shop.js";
  import OrderCell from "./OrderCell.svelte";
  import Stock from "./Stock.svelte";

  let showsBooks = $state(true);
  let showsStock = $state(false);
  let total = $state<number>();
  let cells = $state(0);
  let basket = $state.raw<Line[]>([]);
  let isOrdering = $state(false);
  let fileIds = $state<string[]>([]);
  let message = $state("");

  setContext<Shop>("shop", {
    has: (book) => basket.some(({ id }) => id === book.id),
    add: (line) => (basket = [...basket, line]),
    countCell() {
      cells++;
      return () => cells--;
    },
  });
</script>

<h1>Bookshop in Svelte</h1>
<label><input type="checkbox" bind:checked={showsBooks} /> Show books</label>
{#if showsBooks}
  <grid-view
    label="Books"
    endpoint="/api/books"
    paging="scroll"
    default-sort="title"
    searchable
    onview-load={(event) => (total = event.detail.total)}
  >
    <grid-column field="title" label="Title" title-column sortable></grid-column>
    <grid-column label="Order">
      <RowTemplate>
        {#snippet children(book: Book)}<OrderCell {book} />{/snippet}
      </RowTemplate>
    </grid-column>
    <view-filter field="pages" label="Pages" type="numeric"></view-filter>
  </grid-view>
{/if}
<p>Generated books: {total}. Mounted cells: {cells}.</p>

<list-view label="Basket" rows={basket}>
  <RowTemplate>
    {#snippet children(line: Line)}
      <span>
        {line.copies} × {line.title}
        <button onclick={() => (basket = basket.filter(({ id }) => id !== line.id))}>Remove</button>
      </span>
    {/snippet}
  </RowTemplate>
  <p slot="empty">The basket is empty.</p>
  <interaction-menu slot="toolbar" label="Basket actions">
    <interaction-item label="Order" run={() => (isOrdering = true)}></interaction-item>
  </interaction-menu>
</list-view>
<output>{message}</output>

<label><input type="checkbox" bind:checked={showsStock} /> Show stock</label>
{#if showsStock}<Stock />{/if}

<woltlab-core-dialog
  label="Order these books?"
  primary-label="Order"
  cancel-label=""
  open={isOrdering}
  onprimary={() => (message = receipt(basket, fileIds))}
  onafterClose={() => (isOrdering = false)}
>
  <woltlab-core-file-upload
    label="Order form"
    endpoint="/api/files"
    data-object-type="shop.order"
    onchange={(event) => (fileIds = event.currentTarget.value)}
  ></woltlab-core-file-upload>
</woltlab-core-dialog>
