export * from "../../core/cache/index.js";
export { indexedDbStore } from "./indexed-db-store.js";
