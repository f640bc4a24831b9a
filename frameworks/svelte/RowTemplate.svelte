<svelte:options runes />

<script>
  import { flushSync } from "svelte";
  import { Outlets } from "../outlets.js";

  let { children } = $props();
  let present = $state.raw([]);

  const outlets = new Outlets((all) => flushSync(() => (present = all)));

  function serveParent(marker) {
    // Inside the column, each row that comes or goes would count as a change to it.
    marker.firstElementChild.remove();
    return { destroy: outlets.serve(marker.parentElement) };
  }

  function moveTo(content, outlet) {
    content.style.display = "contents";
    outlet.append(content);
    return { destroy: () => content.remove() };
  }
</script>

<span hidden use:serveParent>
  <div>
    {#each present as { key, element, row, value } (key)}
      <!-- Svelte keeps track of the outer node, so only the inner one may move. -->
      <div><div use:moveTo={element}>{@render children(row, value)}</div></div>
    {/each}
  </div>
</span>
