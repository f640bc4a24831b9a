export * from "../../core/cache/index.js";
export { diskStore } from "./disk-store.js";
export { redisStore } from "./redis-store.js";
