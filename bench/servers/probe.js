// Loaded into every server. Asking from inside works on every operating system.
process.on('message', (question) => {
  if (question !== 'usage') return;
  const { user, system } = process.cpuUsage();
  process.send({ cpuMicroseconds: user + system, megabytes: process.memoryUsage.rss() / 2 ** 20 });
});

// No server outlives the benchmark, even one that is killed outright.
process.on('disconnect', () => process.exit(1));
