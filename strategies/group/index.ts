import type { Strategy } from "../../src/models/strategy.js";
import { groupBarrier } from "./barrier.js";
import { capitalExchange } from "./capital-exchange.js";

export const groupStrategies: Strategy[] = [groupBarrier, capitalExchange];
