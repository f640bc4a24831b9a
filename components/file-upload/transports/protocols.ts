import type { Transport } from "./transport.js";

export type Protocol = "chunked" | "woltlab" | "tus" | "multipart";

export const PROTOCOLS: Record<Protocol, () => Promise<Transport>> = {
  chunked: async () => (await import("./chunked.js")).chunked,
  woltlab: async () => (await import("./woltlab.js")).woltlab,
  tus: async () => (await import("./tus.js")).tus,
  multipart: async () => (await import("./multipart.js")).multipart,
};

export function protocolMistake(protocol?: string): string | undefined {
  return protocol && !Object.hasOwn(PROTOCOLS, protocol)
    ? `"${protocol}" is no protocol. Use ${Object.keys(PROTOCOLS).join(", ")}.`
    : undefined;
}
