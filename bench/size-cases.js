// Each case is a page that imports one entry. What it has fetched when `shown` is visible counts.
const COLUMNS = `<grid-column field="name" title-column sortable filter="text"></grid-column>
  <grid-column field="id" renderer="number" sortable filter="numeric"></grid-column>`;

export const SIZE_CASES = [
  {
    name: "suite-elements/grid-view, rows from an endpoint",
    script: 'import "suite-elements/grid-view";',
    body: `<grid-view endpoint="/page.json" searchable url-state>${COLUMNS}</grid-view>`,
    shown: "[data-object-id]",
    budget: 30,
  },
  {
    name: "suite-elements/grid-view, rows in the browser",
    script: 'import "suite-elements/grid-view";',
    body: `<grid-view src="/rows.json" searchable url-state>${COLUMNS}</grid-view>`,
    shown: "[data-object-id]",
    budget: 30,
  },
  {
    name: "suite-elements/config",
    script: 'import "suite-elements/config";',
    body: "<suite-config><p>Ready</p></suite-config>",
    shown: "suite-config:defined p",
  },
];
