import type { Transport } from "./transport.js";

export const PROTOCOLS = {
  chunked: async () => (await import("./chunked.js")).chunked,
  woltlab: async () => (await import("./woltlab.js")).woltlab,
  tus: async () => (await import("./tus.js")).tus,
  multipart: async () => (await import("./multipart.js")).multipart,
} satisfies Record<string, () => Promise<Transport>>;

export type Protocol = keyof typeof PROTOCOLS;

export function protocolMistake(protocol?: string): string | undefined {
  return protocol && !Object.hasOwn(PROTOCOLS, protocol)
    ? `"${protocol}" is no protocol. Use ${Object.keys(PROTOCOLS).join(", ")}.`
    : undefined;
}
