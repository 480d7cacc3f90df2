import { serve } from "./engines.js";
import { ENGINE_TASKS } from "./tasks.js";

serve(ENGINE_TASKS);
