import { Logger, WiringError } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import * as shop from '../shop/shop-project.js';
import { WrongAnswer } from './wrong-answer.js';

/** A test app of the shop. `errors` has the first line of each error that a request has caused. */
export async function openApp(rebind) {
  const errors = [];
  const logger = { info() {}, warn() {}, error: ({ stack }) => errors.push(String(stack).split('\n')[0]) };
  try {
    const app = await createTestApp({
      project: shop,
      rebind(container) {
        container.rebind(Logger).toConstantValue(logger);
        return rebind?.(container);
      },
    });
    return { app, errors };
  } catch (error) {
    throw error instanceof WiringError ? new WrongAnswer(error.faults[0].message) : error;
  }
}

// The first app and the first request load libraries. Do that now, before an exercise's time limit starts.
const { app } = await openApp();
await (await app.fetch('/livez')).text();
await app.close();
