const COPIES = 8;
const grid = document.querySelector("#million");
const timing = document.querySelector("#timing");
let startedAt;

// While the cities are on their way, a source keeps the skeleton up, and shows a failure with Retry.
grid.source = async (query, { signal }) => {
  const response = await fetch("/api/all-cities", { signal });
  if (!response.ok) throw new Error(`The server answered with error ${response.status}.`);
  const cities = await response.json();

  const rows = [];
  for (let copy = 0; copy < COPIES; copy++)
    for (const [name, countryName, population] of cities)
      rows.push({ id: rows.length + 1, name, countryName, population });

  startedAt = performance.now();
  Object.assign(grid, { source: undefined, rows });
  return { rows: [], total: 0 };
};

grid.addEventListener("view-change", () => (startedAt = performance.now()));
grid.addEventListener("view-load", () => {
  timing.value = `Drawn in ${Math.round(performance.now() - startedAt)} ms`;
});
