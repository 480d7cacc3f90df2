import { logPeakIntegral, type Peak } from "../../../../src/numerics/peak-integral.js";

/**
 * The integrals I(a, z) = ∫ t^(a−1) e^(zt) w(t) dt for one weight w, as logarithms. They are the confluent hypergeometric
 * functions of Cani (2018) up to a factor, in a form that neither overflows nor cancels at arguments of 1e7.
 */
export interface Family {
  log(a: number, z: number): number;
  /** I(0, z) − I(0, z − gap), which is finite although each term is not. */
  logDifference(z: number, gap: number): number;
}

/** A weight, in a variable s that runs over the real line. */
interface Weight {
  logT(s: number): number;
  /** log of w(t) × d log t / ds. */
  logWeight(s: number, t: number, logT: number): number;
  peak(a: number, z: number): Peak;
}

function familyOf({ logT, logWeight, peak }: Weight): Family {
  return {
    log: (a, z) =>
      logPeakIntegral(
        (s) => {
          const log = logT(s);
          const t = Math.exp(log);
          return a * log + z * t + logWeight(s, t, log);
        },
        peak(Math.max(1, a), z),
      ),
    logDifference(z, gap) {
      const top = peak(1, z);
      const integrand = (s: number): number => {
        const log = logT(s);
        const t = Math.exp(log);
        return Math.log(-Math.expm1(-gap * t)) + z * t + logWeight(s, t, log);
      };
      // The factor 1 − e^(−gap t) turns at t = 1 / gap.
      return logPeakIntegral(integrand, top, Math.max(0, top.centre + Math.log(gap) + 2));
    },
  };
}

/** With the weight e^(−t²/2) on t > 0: parabolic cylinder functions (Remark 5.3.2). */
export function cylinderFamily(): Family {
  return familyOf({
    logT: (s) => s,
    logWeight: (_, t) => (-t * t) / 2,
    peak(a, z) {
      const spread = Math.abs(z) + Math.sqrt(z * z + 4 * a);
      const t = z > 0 ? spread / 2 : (2 * a) / spread;
      return { centre: Math.log(t), width: 1 / Math.sqrt(t * t + a) };
    },
  });
}

/** With the weight (1 − t)^m on 0 < t < 1: Kummer's M(a, a + m + 1, z) (Proposition 4.3.3). */
export function kummerFamily(m: number): Family {
  const logLogistic = (s: number): number => Math.min(0, s) - Math.log1p(Math.exp(-Math.abs(s)));
  return familyOf({
    logT: logLogistic,
    logWeight: (s, t, log) => (m + 1) * (s < 0 ? Math.log1p(-t) : log - s),
    peak(a, z) {
      // The odds o = t / (1 − t) solve (m + 1) o² + (m + 1 − a − z) o − a = 0.
      const middle = m + 1 - a - z;
      const spread = Math.abs(middle) + Math.sqrt(middle * middle + 4 * a * (m + 1));
      const odds = middle > 0 ? (2 * a) / spread : spread / (2 * (m + 1));
      return { centre: Math.log(odds), width: (1 + odds) / Math.sqrt(a + (m + 1) * odds * odds) };
    },
  });
}
