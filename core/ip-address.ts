const OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const IPV4 = new RegExp(`^${OCTET}(\\.${OCTET}){3}$`);

/** The shortest spelling of an IPv6 address; `undefined` for anything else. */
export function shortIpv6(text: string): string | undefined {
  const url = `http://[${text}]`;
  return /^[\da-f:.]+$/i.test(text) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}

/** An address as people read it: IPv4 dotted, also when mapped into IPv6; `undefined` if it is none. */
export function displayIp(text: string): string | undefined {
  if (IPV4.test(text)) return text;
  const short = shortIpv6(text);
  const mapped = /^::ffff:(\w+):(\w+)$/.exec(short ?? "");
  if (!mapped) return short && text;
  const groups = mapped.slice(1).map((group) => parseInt(group, 16));
  return groups.flatMap((group) => [group >> 8, group & 255]).join(".");
}
