import { serve } from "./serve.js";
import { ENGINE_TASKS } from "./tasks.js";

serve(ENGINE_TASKS);
