import { expect, test } from 'vitest';
import { CurrentRequest, inject } from 'plugboard';
import { isolate } from 'plugboard/testing';

test("the stub of one of Plugboard's own tokens has no properties, so nobody seems to be signed in", async () => {
  class Greeter {
    constructor(@inject(CurrentRequest) readonly request) {}
  }
  expect((await isolate(Greeter)).unit.request.user).toBeUndefined();
});
