export { AbstractCacheBuilder, type CacheOptions } from "./cache-builder.js";
export { memoryStore } from "./memory-store.js";
export type { CacheStore } from "./store.js";
