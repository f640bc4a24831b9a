// Made-up orders of made-up shops. The staff are named after pioneers of computing.
const DAY = 86_400;
const LATEST = Date.UTC(2026, 10, 30, 15) / 1000;
const ORDER_COUNT = 240;

/** A number from 0 up to `limit` that looks random, and is the same at each start. */
export const scatter = (seed: number, limit: number): number =>
  Math.floor((Math.abs(Math.sin(seed * 12.9898) * 43_758.5453) % 1) * limit);
const pick = <Item>(items: Item[], seed: number): Item => items[scatter(seed, items.length)]!;

export const numbered = <Row>(rows: Row[]): (Row & { id: number })[] =>
  rows.map((row, index) => ({ id: index + 1, ...row }));

export const daysAgo = (days: number): string => new Date((LATEST - days * DAY) * 1000).toISOString();

const slug = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/[^a-z]/gi, "")
    .toLowerCase();

const STAFF: [name: string, title: string, reportsTo: number | null][] = [
  ["Ada Lovelace", "Managing director", null],
  ["Grace Hopper", "Head of sales", 1],
  ["Alan Turing", "Head of engineering", 1],
  ["Katherine Johnson", "Head of finance", null],
  ["Konrad Zuse", "Account manager", 2],
  ["Hedy Lamarr", "Account manager", 2],
  ["Claude Shannon", "Sales assistant", 5],
  ["Edsger Dijkstra", "Engineer", 3],
  ["Frances Allen", "Engineer", 3],
  ["Charles Babbage", "Accountant", 4],
  ["Dorothy Vaughan", "Head of support", null],
  ["George Boole", "Support agent", 11],
];

export const staff = numbered(
  STAFF.map(([name, title, reportsTo], index) => ({
    name,
    title,
    email: `${slug(name)}@example.com`,
    reportsTo,
    lastSeen: daysAgo(scatter(index + 1, 300) / 10),
  })),
);

/** Their ids are their places in this list. */
export const COUNTRY_CODES = "AT BR CA CH DE ES FR GB IT JP NL PL PT SE US".split(" ");
const regions = new Intl.DisplayNames("en", { type: "region" });
export const countries = numbered(COUNTRY_CODES.map((code) => ({ name: regions.of(code)! })));

const SHOPS = {
  "Alpine Outfitters": "AT",
  "Café Aurora": "PT",
  "Harbour Supplies": "GB",
  "Maple & Pine": "CA",
  "Nordlicht Sport": "DE",
  "Casa del Camino": "ES",
  "Lakeside Rentals": "CH",
  "Vélo Voyage": "FR",
  "Polder Trading": "NL",
  "Red Rock Gear": "US",
  "Fjäll & Fjord": "SE",
  "Bottega Verde Monte": "IT",
};

export const customers = numbered(
  Object.entries(SHOPS).map(([name, code], index) => ({
    name,
    email: `office@${slug(name)}.example`,
    isFirm: index % 4 !== 1,
    vatId: index % 4 === 1 ? "" : `${code}${100_000_000 + scatter(index + 1, 899_999_999)}`,
    countryId: COUNTRY_CODES.indexOf(code) + 1,
    repId: 5 + (index % 2),
  })),
);

const PRICES = Object.entries({
  "Trail tent": 249,
  "Down sleeping bag": 179.5,
  "Camping stove": 64.9,
  "Head lamp": 29.95,
  "Steel flask": 24.5,
  "Day pack": 79,
  "Folding chair": 45,
  "Rain jacket": 129,
});
const NOTES = ["", "", "", "Call before delivery", "Gift wrap", "Leave at the back door"];
const ORDER_IDS = Array.from({ length: ORDER_COUNT }, (_, index) => index + 1);

export const lines = numbered(
  ORDER_IDS.flatMap((orderId) =>
    Array.from({ length: 2 + (orderId % 2) }, (_, index) => {
      const [product, price] = PRICES[(scatter(orderId, PRICES.length) + index * 3) % PRICES.length]!;
      const quantity = 1 + scatter(orderId * 7 + index, 6);
      return { orderId, product, quantity, price, total: Math.round(price * quantity * 100) / 100 };
    }),
  ),
);

export const orders = ORDER_IDS.map((id) => {
  const own = lines.filter(({ orderId }) => orderId === id);
  const customer = pick(customers, id * 3);
  const age = (id - 1) * 0.6 + scatter(id, 50) / 100;
  const status = id > 40 ? "shipped" : pick(["open", "open", "packed", "shipped"], id * 5);
  return {
    id,
    number: `A-${1000 + id}`,
    customer: customer.name,
    customerId: customer.id,
    product: own[0]!.product,
    country: countries[customer.countryId - 1]!.name,
    status,
    quantity: own.reduce((sum, line) => sum + line.quantity, 0),
    total: own.reduce((cents, line) => cents + Math.round(line.total * 100), 0) / 100,
    isPaid: status !== "open" && id % 9 !== 0,
    placedAt: daysAgo(age),
    dueOn: daysAgo(age - 30).slice(0, 10),
    note: pick(NOTES, id * 11),
  };
});
