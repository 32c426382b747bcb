import { BaseSequencer } from 'vitest/node';

function rank({ moduleId }) {
  if (moduleId.includes('.isolated.')) return 0; // a worker is kept only from one shared file to the next
  if (/crash|tour/.test(moduleId)) return 1;
  return /\.slow\.|cache\/contract/.test(moduleId) ? 2 : 3;
}

/** A first run knows no durations and goes by size, which would leave the longest tests to run alone at the end. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
