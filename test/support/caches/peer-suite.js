// What processes or tabs that share a store do. `openPeers(t)` gives two, each `{ call(method, argument), kill() }`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "./builders.js";

const LONGER_THAN_A_LEASE = 3600;

const started = (peer, count = 1) => until(async () => (await peer.call("rebuilds")) >= count);

export function peerSuite(openPeers) {
  test("200 cold reads across both cause one rebuild, also if it outlasts the lease", async (t) => {
    const peers = await openPeers(t);
    const reads = Promise.all(peers.map((peer) => peer.call("read", 100)));
    const rebuilds = async () => (await peers[0].call("rebuilds")) + (await peers[1].call("rebuilds"));
    await until(rebuilds);
    await sleep(LONGER_THAN_A_LEASE);
    assert.equal(await rebuilds(), 1);
    for (const peer of peers) await peer.call("finish", "data");
    assert.deepEqual((await reads).flat(), Array(200).fill("data"));
    assert.equal(await rebuilds(), 1);
  });

  test("a reset in one voids the rebuild in the other, also for that one's later callers", async (t) => {
    const [first, second] = await openPeers(t);
    for (const [round, parameters] of [[1], null].entries()) {
      await second.call("reset");
      const early = first.call("read");
      await started(first, 2 * round + 1);
      await second.call("reset", parameters);
      const late = first.call("read");
      await started(first, 2 * round + 2);
      await first.call("finishLatest", "new");
      assert.deepEqual(await late, ["new"]);
      await first.call("finish", "old");
      assert.deepEqual([await early, await second.call("read")], [["old"], ["new"]]);
    }
  });

  test("one takes over when the other dies in its rebuild", async (t) => {
    const [first, second] = await openPeers(t);
    first.call("read").catch(() => {});
    await started(first);
    const read = second.call("read");
    await first.kill();
    await started(second);
    await second.call("finish", "data");
    assert.deepEqual(await read, ["data"]);
  });

  test("a rebuild that blocks its thread past the lease is still stored", async (t) => {
    const [first, second] = await openPeers(t);
    const slow = first.call("read");
    await started(first);
    const waiting = second.call("read");
    await first.call("blockAndFinish", { milliseconds: LONGER_THAN_A_LEASE, data: "slow" });
    assert.deepEqual([await slow, await first.call("read")], [["slow"], ["slow"]]);
    assert.equal(await first.call("rebuilds"), 1);
    await second.call("finish", "slow");
    await waiting;
  });
}
