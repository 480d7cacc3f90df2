import type { SharedClaims, SharePolicy } from "../model.js";

/** A firm scaled up to bear whole claims: it is ruined when their sum passes `surplus` + `premium` × time. */
export interface Line {
  surplus: number;
  premium: number;
  loading: number;
}

/**
 * Which firm is nearer to ruin (Burnecki, Teuerle and Wilkowska 2021, section 2.1). It is `late` in the long run, and
 * `early` until the lines cross, if they do.
 */
export interface Lines {
  late: Line;
  crossing?: { early: Line; time: number };
}

export function linesOf({ claimRate, claims, firms }: SharedClaims, { retained }: SharePolicy): Lines {
  const outgo = claimRate * claims.mean;
  // A firm without a share bears no risk, whatever its surplus.
  const [late, early] = [retained, 1 - retained]
    .flatMap((share, index) => {
      const { surplus, loading } = firms[index];
      return share > 0 ? [{ surplus: surplus / share, premium: (1 + loading) * outgo, loading }] : [];
    })
    .sort((a, b) => a.loading - b.loading || a.surplus - b.surplus);
  if (!early || early.surplus >= late.surplus) return { late };
  const time = (late.surplus - early.surplus) / ((early.loading - late.loading) * outgo);
  return time < Infinity || late.loading <= 0 ? { late, crossing: { early, time } } : { late: early };
}

/** The chance that either firm is ruined, where it is 0 or 1. */
export function degenerateRuin({ claims }: SharedClaims, { late }: Lines): number | undefined {
  if (claims.mean === 0) return 0;
  return late.loading <= 0 ? 1 : undefined;
}
