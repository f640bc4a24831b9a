import assert from "node:assert/strict";
import { test } from "node:test";
import { createView } from "suite-elements/server";
import "suite-elements/locales/de";
import "suite-elements/locales/en";
import "suite-elements/locales/fr";
import "suite-elements/locales/zh";
import { onEachDatabase } from "../support/databases.js";
import { openResource } from "../support/resources.js";

onEachDatabase((open) => {
  async function notes() {
    const { db } = await open(
      "CREATE TABLE note (id INTEGER PRIMARY KEY, pay INTEGER); INSERT INTO note VALUES (1, 5)",
    );
    return { db, idColumn: "note.id", query: () => db.selectFrom("note").selectAll(), fields: {} };
  }

  test("the kit refuses in the first language of the request that has been imported", async () => {
    const fields = { pay: { type: "integer", writable: true } };
    const api = openResource({ ...(await notes()), table: "note", fields });
    for (const [accepted, expected] of [
      [
        "es, fr-CA;q=0.8, en;q=0.5",
        ["Certaines valeurs ne peuvent pas être enregistrées.", "Saisissez un nombre entier."],
      ],
      ["zh-Hans-HK", ["部分值无法保存。", "请输入整数。"]],
      ["zh-Hant, zh-TW", ["Some values cannot be saved.", "Enter a whole number."]],
    ]) {
      const { body } = await api.patch(1, { pay: 1.5 }, { "Accept-Language": accepted });
      assert.deepEqual([body.message, body.fieldErrors.pay], expected);
    }
  });

  test("rendered markup is in the language of its locale", async () => {
    const { markup } = await createView(await notes()).renderGrid(new Request("http://localhost/notes"), {
      id: "notes",
      label: "Notes",
      locale: "fr",
      columns: [{ field: "pay", label: "Prix" }],
    });
    assert.match(String(markup), /1–1 sur 1/);
  });
});
