import type { Engine } from "../engine.js";

export const sharedClaimsEngines: Engine<"shared-claims">[] = [];
