// Does what a tutorial says: runs its commands, and writes its code blocks where the sentence before each one puts it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeBlocks } from "../support/docs.js";
import { run, startServer } from "./support.js";

const NPM_SETTINGS = {
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Each gives a file's new lines from its old ones, the place of the line that is named, and the block's lines. */
const EDITS = [
  [/Add this to `(.+?)`, above `(.+)`:$/, (lines, at, block) => lines.toSpliced(at, 0, ...block)],
  [
    /In `(.+?)`, replace the line that contains `(.+)` with this:$/,
    (lines, at, block) => lines.toSpliced(at, 1, ...block),
  ],
  [
    /In `(.+?)`, replace everything from `(.+)` on with this:$/,
    (lines, at, block) => [...lines.slice(0, at), ...block],
  ],
];

function write(folder, { lead, code }) {
  const [, newFile] = /Save this as `(.+)`:$/.exec(lead) ?? [];
  if (newFile) return writeFileSync(join(folder, newFile), code);

  const [sentence, edit] = EDITS.find(([pattern]) => pattern.test(lead)) ?? [];
  assert.ok(sentence, `This does not say where its code goes: ${lead}`);
  const [, file, mark] = sentence.exec(lead);
  const lines = readFileSync(join(folder, file), "utf8").split("\n");
  const places = [...lines.keys()].filter((index) => lines[index].includes(mark));
  assert.equal(places.length, 1, `${file} must have one line with ${mark}`);
  writeFileSync(join(folder, file), edit(lines, places[0], code.trimEnd().split("\n")).join("\n"));
}

/** With `isInstalled`, the folder has the package already, and the first block, which installs it, is left out. */
export function readTutorial(file, folder, { isInstalled }) {
  const lines = readFileSync(file, "utf8").split("\n");
  const stepOf = ({ line }) => lines.slice(0, line).filter((text) => text.startsWith("## ")).length;
  const blocks = codeBlocks(file).slice(isInstalled ? 1 : 0);
  let server;

  async function follow(block) {
    if (block.language !== "sh") return write(folder, block);
    const [, script] = /^node (\S+)\n$/.exec(block.code) ?? [];
    if (!script) return run(folder, "sh", ["-ec", block.code], { env: NPM_SETTINGS });
    await server?.stop();
    server = await startServer(folder, script);
  }

  return {
    /** Goes on to the end of a step, and resolves to the server's address. */
    async finishStep(step) {
      while (blocks.length > 0 && stepOf(blocks[0]) <= step) await follow(blocks.shift());
      return server.url;
    },
    isFinished: () => blocks.length === 0,
    stop: () => server?.stop(),
  };
}
