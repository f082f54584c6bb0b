// Loaded into a measured Node process. At exit it writes the CPU time and peak memory of all threads to a file.
const { existsSync, readFileSync, writeFileSync } = module.require('node:fs');
const { isMainThread } = module.require('node:worker_threads');

// On Linux maxRSS starts from the parent's size, which would hide a small child. VmHWM does not.
function peakKilobytes() {
  const status = '/proc/self/status';
  if (!existsSync(status)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]);
}

if (isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    const usage = { cpu: (user + system) / 1e6, peakMb: peakKilobytes() / 1024 };
    writeFileSync(process.env.BENCH_USAGE_FILE, JSON.stringify(usage));
  });
}
