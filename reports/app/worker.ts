import { serve } from "../page/engines.js";
import { APP_TASKS } from "./tasks.js";

serve(APP_TASKS);
