export { default as RowTemplate } from "./RowTemplate.svelte";
