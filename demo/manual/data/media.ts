// Real music at made-up prices, and made-up articles.
import { daysAgo, numbered, scatter } from "./shop.js";

const ALBUMS: [title: string, artist: string, year: number, tracks: string[]][] = [
  ["Kind of Blue", "Miles Davis", 1959, ["So What", "Freddie Freeloader", "Blue in Green", "All Blues"]],
  ["Time Out", "Dave Brubeck", 1959, ["Take Five", "Blue Rondo à la Turk", "Kathy’s Waltz"]],
  ["Blue Train", "John Coltrane", 1957, ["Moment’s Notice", "Locomotion", "Lazy Bird"]],
  ["Pastel Blues", "Nina Simone", 1965, ["Sinnerman", "Be My Husband"]],
  ["Mingus Ah Um", "Charles Mingus", 1959, ["Goodbye Pork Pie Hat", "Boogie Stop Shuffle"]],
  ["Maiden Voyage", "Herbie Hancock", 1965, ["Dolphin Dance", "Little One"]],
  ["Moanin’", "Art Blakey", 1959, ["Along Came Betty", "Blues March"]],
  ["Saxophone Colossus", "Sonny Rollins", 1957, ["St. Thomas", "Strode Rode"]],
  ["Waltz for Debby", "Bill Evans", 1962, ["My Foolish Heart", "Detour Ahead"]],
  ["Getz/Gilberto", "Stan Getz", 1964, ["Desafinado", "Corcovado"]],
  ["Ella and Louis", "Ella Fitzgerald", 1956, ["Cheek to Cheek", "April in Paris"]],
  ["Brilliant Corners", "Thelonious Monk", 1957, ["Pannonica", "Bemsha Swing"]],
];

export const albums = numbered(ALBUMS.map(([title, artist, year]) => ({ title, artist, year })));

export const tracks = numbered(
  ALBUMS.flatMap(([, , , names], index) => names.map((name) => ({ name, albumId: index + 1 }))),
).map((track) => ({
  ...track,
  status: track.id % 4 === 3 ? "draft" : "live",
  price: [0.99, 1.29, 1.49, 1.99][scatter(track.id, 4)],
  isLive: track.id % 4 !== 3,
  seconds: 180 + scatter(track.id * 3, 360),
}));

export const tags = numbered(
  "Ballad,Bebop,Blues,Bossa nova,Cool,Hard bop,Modal,Piano,Saxophone,Swing,Trumpet,Vocal"
    .split(",")
    .map((name) => ({ name })),
);

export const trackTags = tracks.flatMap(({ id }) =>
  [1 + (id % 7), 8 + (id % 5)].map((tagId) => ({ trackId: id, tagId })),
);

export const CATEGORIES = [
  { value: 1, label: "Outdoors" },
  { value: 2, label: "Hiking", parent: 1 },
  { value: 3, label: "Cycling", parent: 1 },
  { value: 4, label: "Gear" },
  { value: 5, label: "News" },
];

const POSTS: [title: string, teaser: string, categoryId: number][] = [
  ["Five walks for a short weekend", "Each starts at a railway station, and ends at a warm meal.", 2],
  ["How to choose a sleeping bag", "Down or synthetic, and what the temperature on the label means.", 4],
  ["Over the Alps by bicycle", "Six days, four passes, and a packing list that we would now halve.", 3],
  ["Our winter opening hours", "The shop closes early on Fridays until the end of February.", 5],
  ["Make an old jacket waterproof", "One wash and twenty minutes in the dryer often do it.", 4],
  ["A first night in a tent", "Where to pitch it, what to cook, and how to stay dry.", 1],
  ["Mend a puncture in the rain", "It takes ten minutes once you have practised at home.", 3],
  ["Reading a map without a phone", "Contour lines tell you more than any arrow on a screen.", 2],
  ["Repairs are now free for a year", "Bring your receipt, and we will stitch, glue or replace it.", 5],
  ["Three meals from one pot", "Light to carry, quick to cook, and easy to wash up.", 1],
  ["Boots or trail shoes?", "We walked the same ridge in both, and weighed the blisters.", 2],
  ["Lights for the dark months", "How many lumens you need in town, and how many in the woods.", 3],
];

export const posts = numbered(
  POSTS.map(([title, teaser, categoryId], index) => ({
    title,
    teaser,
    categoryId,
    time: daysAgo(index * 4.3),
    views: 120 + scatter(index + 1, 4000),
    isLocked: index % 5 === 1,
    isDisabled: index % 4 === 2,
    isDeleted: false,
  })),
);
