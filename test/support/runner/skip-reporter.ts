/** Names what was skipped. With NO_SKIPS set, as .ci/run does, any skip fails the run. */
export const skipReporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const name of new Set(skipped.map((test) => test.parent.fullName ?? test.fullName)))
      console.log(`Skipped: ${String(name)}`);
    if (skipped.length === 0) return;
    if (!process.env.NO_SKIPS)
      return console.log(
        '.ci/run skips nothing, and also runs the quick tests on the newest Node. See docs/contributing.md.',
      );
    console.error('NO_SKIPS is set, so a skipped test fails the run.');
    process.exitCode = 1;
  },
};
