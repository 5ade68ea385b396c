/** Counts until a worker has taken part, and prints that count beside one thread's. */
import { DDsmu, linearBins } from "@twopoint/twopoint";
import { thomasProcess } from "@twopoint/twopoint/sim";

// The pool is not public, but only its invitations show whether a worker came.
const { pool } = await import(new URL("lib/engine/threads.ts", import.meta.resolve("@twopoint/twopoint")).href);

interface Invitation {
  gate: Int32Array;
  seat: number;
  codes: { taken: number };
}

const invitations: Invitation[] = [], invite = pool.run.bind(pool);
pool.run = (index: number, invitation: Invitation) => (invitations.push(invitation), invite(index, invitation));
const workerCame = (): boolean => invitations.some(({ gate, seat, codes }) => gate[seat] === codes.taken);

const data = thomasProcess({ clusterDensity: 2e-3, sigma: 2, meanMembers: 10, boxsize: 100 });
async function count(threads: number): Promise<number[]> {
  return [...(await DDsmu(data, { bins: linearBins(0, 40, 20), nmu: 10, boxsize: 100, threads })).npairs];
}

const alone = await count(1);
let together: number[] = [];
// On a busy machine, a job may be over before a worker has started.
for (let tries = 0; tries < 50 && !workerCame(); tries++) together = await count(2);
console.log(JSON.stringify({ workerCame: workerCame(), alone, together }));
