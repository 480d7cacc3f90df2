import type { Strategy } from "../../src/contracts/strategy.js";
import { groupBarrier } from "./barrier.js";
import { capitalExchange } from "./capital-exchange.js";

export const groupStrategies: Strategy[] = [groupBarrier, capitalExchange];
