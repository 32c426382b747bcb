import { destination, pino } from 'pino';
import type { Logger } from '../contracts/logger.js';
import type { Settings } from '../settings/settings.js';

/** JSON lines in production, and lines for people otherwise. Written at once, so that an exit loses none. */
export async function createLogger({ logLevel, production }: Settings): Promise<Logger> {
  if (production || logLevel === 'silent') return pino<never>({ level: logLevel }, destination({ sync: true }));
  const { default: pretty } = await import('pino-pretty');
  const stream = pretty({
    sync: true,
    singleLine: true,
    ignore: 'pid,hostname',
    errorLikeObjectKeys: ['stack'],
    customPrettifiers: { stack: String }, // or it would be one line of JSON, with \n between the frames
  });
  return pino<never>({ level: logLevel }, stream);
}
