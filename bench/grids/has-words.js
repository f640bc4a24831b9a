/** The search of the peers: each word stands in one of the two text columns. */
export function hasWords(search, fold = (text) => text.toLowerCase()) {
  const words = search.split(" ");
  return ({ name, country }) =>
    words.every((word) => fold(name).includes(word) || fold(country).includes(word));
}
