// Three instances on one database and one cache, on fake timers. A seed decides every delay, eviction and fault.
import { MemoryAdapter, NotFoundError, UserModel } from 'plugboard';
import { vi } from 'vitest';
import { MapCache } from '../../support/map-cache.js';

const [ABSENT, DELETED] = [0, Infinity];
const STEPS = 60;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function dice(seed) {
  let state = (seed * 1_000_003) % 2_147_483_647;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return {
    chance: (probability) => random() < probability,
    pick: (list) => list[Math.floor(random() * list.length)],
    pause: () => sleep(random() ** 4 * 120), // mostly brief, at times long, always within the handler's deadline
  };
}

/** `target` as seen over a network: a call takes time to arrive, and its answer takes time to return. */
function remote(target, methods, { pause }, faultOf = (_method) => undefined) {
  async function call(method, parameters) {
    const fault = faultOf(method);
    await (fault === 'late' ? sleep(500) : pause());
    if (fault === 'refused') throw new Error(fault);
    const answer = await target[method](...parameters);
    await pause();
    if (fault === 'answer lost') throw new Error(fault);
    return answer;
  }
  return Object.fromEntries(methods.map((method) => [method, (...parameters) => call(method, parameters)]));
}

export async function simulate({ seed, createHandler, faultRate }) {
  const roll = dice(seed);
  const [database, cache] = [new MemoryAdapter(), new MapCache()];
  const tally = { reads: 0, queries: 0, faults: 0, staleUsers: 0, staleLists: 0 };
  const deleting = new Set();
  const live = [];
  let emails = 0;

  const instances = Array.from({ length: 3 }, () => {
    /** `known` holds, for each user, the oldest version that this instance may still show. */
    const instance = { known: new Map(), failedDeletes: 0 };
    instance.link = remote(cache, ['get', 'set', 'delete', 'clear'], roll, (method) => {
      if (!roll.chance(faultRate)) return undefined;
      tally.faults++;
      if (method === 'delete') instance.failedDeletes++;
      return roll.pick(['refused', 'answer lost', 'late']);
    });
    instance.handler = createHandler(instance.link);
    const slowDatabase = remote(database, ['select', 'insert', 'update', 'delete'], roll);
    const counted = { ...slowDatabase, select: (...query) => (tally.queries++, slowDatabase.select(...query)) };
    return Object.assign(instance, {
      reader: new UserModel(counted, instance.handler),
      writer: new UserModel(slowDatabase, instance.handler),
    });
  });

  /** An answered write binds every instance. If it could not reach the cache, it binds only the one that made it. */
  async function write(instance, change) {
    const { failedDeletes } = instance;
    const { id, version } = await change(instance.writer, { fname: 'A', email: `u${emails++}@example.com` });
    for (const { known } of instance.failedDeletes === failedDeletes ? instances : [instance])
      known.set(id, Math.max(known.get(id) ?? ABSENT, version));
    return id;
  }

  const versionOf = (id, user) => user?.version ?? (deleting.has(id) ? DELETED : ABSENT);

  async function readUser({ reader, known }) {
    const id = roll.pick([...live, ...[...deleting].slice(-1)]);
    const oldest = known.get(id) ?? ABSENT;
    if (versionOf(id, await reader.fetchById(id)) < oldest) tally.staleUsers++;
    tally.reads++;
  }

  async function readList({ reader, known }) {
    const oldest = [...known];
    const users = new Map((await reader.fetchAll({ limit: 200 })).users.map((user) => [user.id, user]));
    if (oldest.some(([id, version]) => versionOf(id, users.get(id)) < version)) tally.staleLists++;
    tally.reads++;
  }

  const insert = async (instance) => live.push(await write(instance, (users, fields) => users.insert(fields)));

  const update = (instance) =>
    write(instance, (users, fields) => users.update(roll.pick(live), fields)).catch((error) => {
      if (!(error instanceof NotFoundError)) throw error;
    });

  async function replace(instance) {
    await insert(instance);
    const id = live.shift();
    deleting.add(id);
    await write(instance, (users) => users.delete(id).then(() => ({ id, version: DELETED })));
  }

  const evict = () => cache.entries.delete(roll.pick([...cache.entries.keys()].slice(-6)));
  const swap = ({ handler, link }) => roll.chance(0.2) && handler.use?.(link).catch(() => {});

  async function repeat(instance, actions, steps) {
    for (let step = 0; step < steps; step++) await roll.pause().then(() => roll.pick(actions)(instance));
  }

  async function run() {
    for (const instance of instances.slice(1)) await insert(instance);
    const work = (instance) => [
      repeat(instance, [update, update, update, replace, evict, evict, swap], STEPS / 4),
      ...Array.from({ length: 4 }, () => repeat(instance, [readUser, readList], STEPS)),
    ];
    await Promise.all(instances.flatMap(work));
  }

  const running = run().finally(() => instances.forEach(({ handler }) => handler.stop?.()));
  await Promise.all([running, vi.advanceTimersByTimeAsync(3_600_000)]);
  return tally;
}
