import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { service } from "../../src/functions/workers/service";

if (parentPort) expose(service, nodeEndpoint(parentPort));
