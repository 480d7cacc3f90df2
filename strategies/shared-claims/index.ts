import type { Strategy } from "../../src/models/strategy.js";
import { quotaShare } from "./quota-share.js";

export const sharedClaimsStrategies: Strategy[] = [quotaShare];
