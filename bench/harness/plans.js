export const FULL = {
  warmUps: 2,
  rounds: 7,
  connections: 32,
  loadSeconds: 2,
  latencySeconds: 0.4,
  users: 10_000,
  tableSizes: [100_000, 1_000_000],
  memoryRounds: 3,
  memoryRequests: 30_000,
  newKeysSeconds: 60,
};

export const QUICK = {
  warmUps: 0,
  rounds: 1,
  connections: 8,
  loadSeconds: 0.2,
  latencySeconds: 0.05,
  users: 500,
  tableSizes: [1000, 10_000],
  memoryRounds: 1,
  memoryRequests: 500,
  newKeysSeconds: 1.5,
};
