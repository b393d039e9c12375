import { messageOf } from "../format.ts";
import type { Reply, Request } from "../protocol.ts";
import { Session } from "./session.ts";

const session = new Session();

async function answer({ method, argument }: Request): Promise<Reply> {
  try {
    return { result: await session[method](argument as never) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => postMessage(await answer(data)));
