import { once } from "node:events";
import type { Server as HttpServer } from "node:http";
import type { Server as HttpsServer } from "node:https";

export interface Serving {
  readonly address: string;
  close(): Promise<void>;
}

type Server = HttpServer | HttpsServer;

/** Listens on loopback only, at the first free one of `attempts` ports from `port` on. Port 0 is any free port. */
export async function listen(server: Server, port: number, attempts = 1): Promise<number> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const code = typeof error === "object" && error && "code" in error && error.code;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (attempts > 1) return listen(server, port + 1, attempts - 1);
    throw new Error(
      `Port ${port} is ${code === "EACCES" ? "not allowed" : "in use"}. Free it, or choose another with --port.`,
    );
  }
  const address = server.address();
  return typeof address === "object" && address ? address.port : port;
}

export async function stop(server: Server): Promise<void> {
  const closed = once(server.close(), "close");
  server.closeAllConnections();
  await closed;
}
