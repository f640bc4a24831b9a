<script setup lang="ts">
import { RowTemplate } from "suite-elements/vue";
import { provide, ref } from "vue";
import { receipt, type Book, type Line, type Shop } from "../shared/shop.js";
import OrderCell from "./OrderCell.vue";
import Stock from "./Stock.vue";

const showsBooks = ref(true);
const showsStock = ref(false);
const total = ref<number>();
const cells = ref(0);
const basket = ref<Line[]>([]);
const isOrdering = ref(false);
const fileIds = ref<string[]>([]);
const message = ref("");

provide<Shop>("shop", {
  has: (book) => basket.value.some(({ id }) => id === book.id),
  add: (line) => (basket.value = [...basket.value, line]),
  countCell() {
    cells.value++;
    return () => cells.value--;
  },
});
</script>

<template>
  <h1>Bookshop in Vue</h1>
  <label><input v-model="showsBooks" type="checkbox" /> Show books</label>
  <grid-view
    v-if="showsBooks"
    label="Books"
    endpoint="/api/books"
    paging="scroll"
    default-sort="title"
    searchable
    @view-load="total = $event.detail.total"
  >
    <grid-column field="title" label="Title" title-column sortable />
    <grid-column label="Order">
      <!-- @vue-generic {Book} -->
      <RowTemplate v-slot="{ row }"><OrderCell :book="row" /></RowTemplate>
    </grid-column>
    <view-filter field="pages" label="Pages" type="numeric" />
  </grid-view>
  <p>Generated books: {{ total }}. Mounted cells: {{ cells }}.</p>

  <list-view label="Basket" :rows="basket">
    <!-- @vue-generic {Line} -->
    <RowTemplate v-slot="{ row }">
      <span>
        {{ row.copies }} × {{ row.title }}
        <button @click="basket = basket.filter(({ id }) => id !== row.id)">Remove</button>
      </span>
    </RowTemplate>
    <p slot="empty">The basket is empty.</p>
    <interaction-menu slot="toolbar" label="Basket actions">
      <interaction-item label="Order" :run="() => (isOrdering = true)" />
    </interaction-menu>
  </list-view>
  <output>{{ message }}</output>

  <label><input v-model="showsStock" type="checkbox" /> Show stock</label>
  <Stock v-if="showsStock" />

  <woltlab-core-dialog
    label="Order these books?"
    primary-label="Order"
    cancel-label=""
    :open="isOrdering"
    @primary="message = receipt(basket, fileIds)"
    @afterClose="isOrdering = false"
  >
    <woltlab-core-file-upload
      label="Order form"
      endpoint="/api/files"
      data-object-type="shop.order"
      @change="fileIds = $event.currentTarget.value"
    />
  </woltlab-core-dialog>
</template>
