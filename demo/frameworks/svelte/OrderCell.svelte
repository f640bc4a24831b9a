<script lang="ts">
  import { getContext, onMount } from "svelte";
  import type { Book, Shop } from "../shared/shop.js";

  let { book }: { book: Book } = $props();

  const shop = getContext<Shop>("shop");
  let copies = $state(1);
  onMount(shop.countCell);
</script>

<input type="number" aria-label="Copies" min="1" bind:value={copies} />
<button disabled={shop.has(book)} onclick={() => shop.add({ ...book, copies })}>Add</button>
