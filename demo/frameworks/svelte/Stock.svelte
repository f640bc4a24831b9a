<script lang="ts">
  import { RowTemplate } from "suite-elements/svelte";
  import { GENRES, SHELVES, type Genre, type StockedBook } from "../shared/shop.js";
  import OrderCell from "./OrderCell.svelte";

  let isGrouped = $state(false);
  let openId = $state<string>();
  let saved = $state("");
</script>

{#snippet shelves()}
  {#each SHELVES as shelf (shelf)}<option>{shelf}</option>{/each}
{/snippet}

<label><input type="checkbox" bind:checked={isGrouped} /> Group by shelf</label>
<grid-view
  label="Stock"
  endpoint="/api/stock"
  group-by={isGrouped ? "shelf" : undefined}
  interactions="stock-actions"
  importable
>
  <grid-column field="title" label="Title" title-column editable required></grid-column>
  <grid-column field="shelf" label="Shelf" type="select" editable>{@render shelves()}</grid-column>
  <grid-column field="copies" label="In stock" type="integer" min="0" summary="sum" editable>
    <RowTemplate>
      {#snippet children(book: StockedBook)}<b>{book.copies} left</b>{/snippet}
    </RowTemplate>
  </grid-column>
  <grid-column label="Order">
    <RowTemplate>
      {#snippet children(book: StockedBook)}<OrderCell {book} />{/snippet}
    </RowTemplate>
  </grid-column>
</grid-view>
<interaction-provider id="stock-actions">
  <interaction-item type="create"></interaction-item>
  <interaction-item label="Open below" run={(book) => (openId = String(book.id))}></interaction-item>
</interaction-provider>

{#if openId}
  <record-form
    label="Book"
    endpoint="/api/stock"
    record-id={openId}
    onrecord-saved={(event) => (saved = String(event.detail.record.title))}
  >
    <record-field field="title" label="Title" required></record-field>
    <record-field field="shelf" label="Shelf" type="select">{@render shelves()}</record-field>
  </record-form>
{/if}
<p>Last saved: {saved}</p>

<grid-view label="Genres" rows={GENRES} parent-field="parentId">
  <grid-column field="name" label="Genre" title-column>
    <RowTemplate>
      {#snippet children(genre: Genre)}<i>{genre.name}</i>{/snippet}
    </RowTemplate>
  </grid-column>
</grid-view>
