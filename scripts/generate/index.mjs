// Writes all that follows from custom-elements.json.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { vsCodeData, webTypes } from "./editor-data.mjs";
import { frameworkTypes } from "./framework-types.mjs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const elements = read("custom-elements.json").modules.flatMap(({ declarations }) => declarations);

mkdirSync("dist", { recursive: true });
writeFileSync("dist/html-custom-data.json", JSON.stringify(vsCodeData(elements)));
writeFileSync("dist/web-types.json", JSON.stringify(webTypes(elements, read("package.json"))));
writeFileSync("frameworks/manifest.generated.ts", frameworkTypes(elements));
