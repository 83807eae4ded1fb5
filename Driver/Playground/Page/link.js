// A link's fragment is `v1.` and then JSON, deflated and in base 64 for URLs. A fragment never reaches a server.
import { checkedWork, mostBytes } from "./work.js";

const version = 1;

/** Its message is for the user. */
export class LinkError extends Error {}

const tooLarge = () => new LinkError(`A link can hold no more than ${mostBytes / 1e6} MB, and this one is larger.`);

const damaged = () => new LinkError("This link is damaged. It may have been cut short when it was copied.");

export async function toFragment(work, place) {
  const json = new Blob([JSON.stringify({ ...work, place })]);
  if (json.size > mostBytes) throw tooLarge();
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `v${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (each) => each.charCodeAt(0));
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
}

/** Gives up as soon as the limit is passed, since a short link can inflate a thousandfold. */
async function readBounded(stream) {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > mostBytes) throw tooLarge();
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}

/** Gives the work, and the explorer's place. */
export async function fromFragment(fragment) {
  const [, itsVersion, base64] = fragment.match(/^v(\d+)\.(.*)$/) ?? [];
  if (itsVersion === undefined) throw damaged();
  if (Number(itsVersion) > version) throw new LinkError("This link was made by a later version of the playground.");
  try {
    const given = JSON.parse(await readBounded(inflate(base64)));
    return { work: checkedWork(given), place: typeof given.place === "string" ? given.place : "" };
  } catch (failure) {
    throw failure instanceof LinkError ? failure : damaged();
  }
}
