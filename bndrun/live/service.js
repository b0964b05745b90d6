import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** The variable CPLP can name another build, such as an earlier release. */
export const LAUNCHER = process.env.CPLP ?? fileURLToPath(new URL("../../cplp", import.meta.url));

/** Starts `cplp serve` on loopback, and returns its address, its log and a way to kill it. */
export async function serve(options, env = {}) {
  const child = spawn(LAUNCHER, ["serve", ...options], {
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, ...env },
  });
  let log = "";
  child.stderr.on("data", (text) => (log += text)).pipe(process.stderr, { end: false });
  const exited = once(child, "exit");
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  child.on("exit", () => process.off("exit", kill));
  for await (const line of createInterface({ input: child.stdout })) {
    if (!line.startsWith("Serving on ")) continue;
    return {
      url: line.split(" ")[2],
      pid: child.pid,
      log: () => log,
      kill: () => {
        kill();
        return exited;
      },
    };
  }
  throw new Error("the service did not start");
}
