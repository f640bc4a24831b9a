// A name that is released is kept for good. Add one here only if users need it, and describe it in the manual.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const VIEW = "RowDetail ViewFilter ViewPreset registerFieldType registerFilter registerRenderer";
const FAMILIES = {
  "./cache": "AbstractCacheBuilder indexedDbStore memoryStore",
  "./config": "ApiError SuiteConfig clearStorage configure request",
  "./dialog": "SuiteDialogElement WoltlabCoreDialogElement confirmationFactory dialogFactory showNotice",
  "./file-upload": `SuiteFileElement SuiteFileUploadElement WoltlabCoreFileElement WoltlabCoreFileUploadElement
    deleteFile`,
  "./form": "RecordField RecordForm loadForms registerFieldType",
  "./grid-view": `GridColumn GridView ${VIEW}`,
  "./interaction-menu": "InteractionItem InteractionMenu InteractionProvider",
  "./list-view": `ListView ViewSortField ${VIEW}`,
};
const NAMES = {
  ...FAMILIES,
  ".": `${Object.values(FAMILIES).join(" ")} html`,
  "./legacy": `UiDialog elAttr elAttrBool elByClass elById elBySel elBySelAll elByTag elClosest elCreate elData
    elDataBool elHide elInnerError elRemove elShow elToggle`,
  "./server": `AbstractCacheBuilder AbstractFileProcessor HttpError createFileProcessor createFiles createOptions
    createResource createResources createView diskStore folderStorage html memoryStore prepareColumns redisStore
    registerFieldType s3Storage`,
  "./server/cache": "AbstractCacheBuilder diskStore memoryStore redisStore",
};
/** No framework is installed here, so test/package covers their entries. */
const FRAMEWORKS = ["./react", "./svelte", "./vue"];
const FILES = ["./custom-elements.json", "./dist/*", "./locales/*", "./package.json", "./styles.css"];

test("the package has these entries and no others", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  assert.deepEqual(Object.keys(exports).sort(), [...Object.keys(NAMES), ...FRAMEWORKS, ...FILES].sort());
});

for (const [path, names] of Object.entries(NAMES)) {
  const entry = `suite-elements${path.slice(1)}`;
  test(`${entry} exports these names and no others`, async () => {
    assert.deepEqual(Object.keys(await import(entry)), [...new Set(names.split(/\s+/))].sort());
  });
}
