<script setup lang="ts">
import { RowTemplate } from "suite-elements/vue";
import { ref } from "vue";
import { GENRES, SHELVES, type Genre, type StockedBook } from "../shared/shop.js";
import OrderCell from "./OrderCell.vue";

const isGrouped = ref(false);
const openId = ref<string>();
const saved = ref("");
</script>

<template>
  <label><input v-model="isGrouped" type="checkbox" /> Group by shelf</label>
  <grid-view
    label="Stock"
    endpoint="/api/stock"
    :groupBy="isGrouped ? 'shelf' : undefined"
    interactions="stock-actions"
    importable
  >
    <grid-column field="title" label="Title" title-column editable required />
    <grid-column field="shelf" label="Shelf" type="select" editable>
      <option v-for="shelf in SHELVES" :key="shelf">{{ shelf }}</option>
    </grid-column>
    <grid-column field="copies" label="In stock" type="integer" min="0" summary="sum" editable>
      <!-- @vue-generic {StockedBook} -->
      <RowTemplate v-slot="{ row }">
        <b>{{ row.copies }} left</b>
      </RowTemplate>
    </grid-column>
    <grid-column label="Order">
      <!-- @vue-generic {StockedBook} -->
      <RowTemplate v-slot="{ row }"><OrderCell :book="row" /></RowTemplate>
    </grid-column>
  </grid-view>
  <interaction-provider id="stock-actions">
    <interaction-item type="create" />
    <interaction-item label="Open below" :run="(book) => (openId = String(book.id))" />
  </interaction-provider>

  <record-form
    v-if="openId"
    label="Book"
    endpoint="/api/stock"
    :recordId="openId"
    @record-saved="saved = String($event.detail.record.title)"
  >
    <record-field field="title" label="Title" required />
    <record-field field="shelf" label="Shelf" type="select">
      <option v-for="shelf in SHELVES" :key="shelf">{{ shelf }}</option>
    </record-field>
  </record-form>
  <p>Last saved: {{ saved }}</p>

  <grid-view label="Genres" :rows="GENRES" parent-field="parentId">
    <grid-column field="name" label="Genre" title-column>
      <!-- @vue-generic {Genre} -->
      <RowTemplate v-slot="{ row }">
        <i>{{ row.name }}</i>
      </RowTemplate>
    </grid-column>
  </grid-view>
</template>
