import type { Strategy } from "../../src/contracts/strategy.js";
import { quotaShare } from "./quota-share.js";

export const sharedClaimsStrategies: Strategy[] = [quotaShare];
