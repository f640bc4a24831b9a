<script setup lang="ts">
import { inject, onUnmounted, ref } from "vue";
import type { Book, Shop } from "../shared/shop.js";

defineProps<{ book: Book }>();

const shop = inject<Shop>("shop")!;
const copies = ref(1);
onUnmounted(shop.countCell());
</script>

<template>
  <input v-model="copies" type="number" aria-label="Copies" min="1" />
  <button :disabled="shop.has(book)" @click="shop.add({ ...book, copies })">Add</button>
</template>
