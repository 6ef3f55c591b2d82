import type { FastifyReply, FastifyRequest } from "fastify";

/**
 * Lets any cache keep the answer, as long as it asks again each time, and says whether the caller
 * has this version already. The tag is weak, since it stands for every encoding.
 */
export function isUnchanged(
  request: FastifyRequest,
  reply: FastifyReply,
  version: string,
): boolean {
  reply.headers({ etag: `W/"${version}"`, "cache-control": "public, max-age=0, must-revalidate" });
  return request.headers["if-none-match"]?.includes(`"${version}"`) ?? false;
}
