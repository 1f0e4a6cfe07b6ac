import { db } from "../db/runtime.ts";
import type { Feature } from "../runs/feature.ts";

/** Forgets deleted accounts and ended sign-ins once they no longer matter. */
export const people: Feature = {
  async hourly() {
    const where = { expiresAt: { lt: new Date() } };
    await db().formerUser.deleteMany({ where });
    await db().endedSignIn.deleteMany({ where });
  },
};
