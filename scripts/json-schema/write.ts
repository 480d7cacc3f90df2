import { writeFileSync } from "node:fs";
import { scenarioJsonSchema } from "./scenario.js";

writeFileSync(new URL("../../docs/scenario.schema.json", import.meta.url), scenarioJsonSchema());
