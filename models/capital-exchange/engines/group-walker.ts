// The exact simulation of a group, from claim to claim. Between claims the firms that stay below their barriers all get
// the same transfers, so it is enough to share out the income that overflows. Dividends start when the total shortfall
// has been earned, which is sooner than in section 5.1 of Albrecher and Lautscham (2015).
import type { DistributionSpec } from "../../../src/distributions/distribution.js";
import type { Random } from "../../../src/numerics/random.js";
import type { Sampler } from "../../../src/numerics/random-variates.js";
import { sampler } from "../../../src/solvers/monte-carlo/sampler.js";
import { phi2 } from "../../one-firm/simulation/flow.js";
import { shareOut } from "./opening.js";

export interface GroupInput {
  firms: { premium: number; claimRate: number; claims: DistributionSpec; level: number; surplus: number }[];
  exchange: boolean;
  discount: number;
  /** A path stops at this time, or after this many claims, even if firms are alive. */
  horizon: number;
  mostClaims: number;
  /** Ruined firms still draw their claims, so that all policies meet the same ones. */
  commonClaims: boolean;
  withSurplus: boolean;
}

/** Told each firm's shortfall just before and just after every claim. A ruined firm's is NaN. */
export type Watcher = (time: number, shortfalls: number[]) => void;

/** What 1 a year is worth today, if it is paid for `length` years that end at `end`. */
export function annuity(discount: number, end: number, length: number): number {
  const folds = discount * length;
  return Math.exp(folds - discount * end) * length * (1 - folds * phi2(-folds));
}

/** A firm along a path. Once ruined it has no premium and no shortfall, so it neither gives nor takes. */
class Member {
  level = Number.NaN;
  premium = Number.NaN;
  claimRate = Number.NaN;
  shortfall = Number.NaN;
  dividends = Number.NaN;
  discountedSurplus = Number.NaN;
  lifetime = Number.NaN;

  constructor(readonly draw: Sampler) {}
}

/** Follows one path after another. Its members then hold each firm's outcome. */
export class GroupWalker {
  readonly members: Member[] = [];
  claims = 0;
  alive = 0;
  /** The sums of the members' premiums and claim rates. */
  private income = Number.NaN;
  private rate = Number.NaN;

  constructor(private readonly input: GroupInput) {
    for (const { claims } of input.firms) this.members.push(new Member(sampler(claims)));
  }

  private addUp(): void {
    this.income = this.rate = this.alive = 0;
    for (const { premium, claimRate, lifetime } of this.members) {
      this.income += premium;
      this.rate += claimRate;
      if (lifetime === Infinity) this.alive++;
    }
  }

  private start(): void {
    for (let firm = 0; firm < this.members.length; firm++) {
      const [member, { level, premium, claimRate, surplus }] = [this.members[firm], this.input.firms[firm]];
      member.level = level;
      member.premium = premium;
      member.claimRate = claimRate;
      member.shortfall = level - surplus;
      member.dividends = member.discountedSurplus = 0;
      member.lifetime = Infinity;
    }
    this.addUp();
  }

  private visible(): number[] {
    return this.members.map(({ premium, shortfall }) => (premium > 0 ? shortfall : Number.NaN));
  }

  follow(random: Random, watch?: Watcher): void {
    const { members } = this;
    const { exchange, discount, horizon, mostClaims, commonClaims, withSurplus } = this.input;
    this.start();
    let time = 0;
    let claims = 0;
    for (; this.alive > 0 && time < horizon && claims < mostClaims; claims++) {
      const wait = random.exponential() / this.rate;
      time += wait;
      let pick = random.uniform() * this.rate;
      let hit = 0;
      let overflow = 0;
      let missing = 0;
      // Sums stand in for the branches that the processor would most often mispredict.
      for (let firm = 0; firm < members.length; firm++) {
        const member = members[firm];
        const left = member.shortfall - member.premium * wait;
        const gap = (left + Math.abs(left)) / 2;
        member.shortfall = gap;
        missing += gap;
        overflow += gap - left;
        if (!exchange && left < 0) member.dividends += member.premium * annuity(discount, time, -left / member.premium);
        pick -= member.claimRate;
        hit += +(pick > 0);
      }
      if (exchange && overflow > missing) this.payOut(annuity(discount, time, (overflow - missing) / this.income));
      else if (exchange && overflow > 0) shareOut(members, overflow);
      watch?.(time, this.visible());
      // Poisson arrivals see time averages, so sampling at the claims is an unbiased integral.
      if (withSurplus) this.addSurpluses(Math.exp(-discount * time) / this.rate);
      const member = members[Math.min(hit, members.length - 1)];
      const claim = member.draw(random);
      if (member.premium === 0) continue;
      member.shortfall += claim;
      if (member.shortfall > member.level) {
        member.lifetime = time;
        member.shortfall = member.premium = 0;
        if (!commonClaims) member.claimRate = 0;
        this.addUp();
      }
      watch?.(time, this.visible());
    }
    for (const member of members) member.lifetime = Math.min(member.lifetime, time);
    this.claims = claims;
  }

  /** All are full, and each pays its premium for a time of this worth. */
  private payOut(worth: number): void {
    const { members } = this;
    for (let firm = 0; firm < members.length; firm++) {
      members[firm].dividends += members[firm].premium * worth;
      members[firm].shortfall = 0;
    }
  }

  private addSurpluses(weight: number): void {
    for (const member of this.members) {
      if (member.premium > 0) member.discountedSurplus += weight * (member.level - member.shortfall);
    }
  }
}
