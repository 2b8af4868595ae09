// Loaded into each thread of the server. On a message from the benchmark, it collects garbage and tells what is left.
const { setFlagsFromString } = process.getBuiltinModule('node:v8');
const { runInNewContext } = process.getBuiltinModule('node:vm');
const { BroadcastChannel, isMainThread } = process.getBuiltinModule('node:worker_threads');

function liveBytes() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const channel = new BroadcastChannel('memory-probe').unref();
if (isMainThread) {
  process.on('message', () => channel.postMessage('measure'));
  channel.onmessage = ({ data }) =>
    process.send({ live: liveBytes() + data, resident: process.memoryUsage.rss() });
} else {
  channel.onmessage = () => channel.postMessage(liveBytes());
}
