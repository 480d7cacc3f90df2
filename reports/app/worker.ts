import { serve } from "../page/serve.js";
import { APP_TASKS } from "./tasks.js";

serve(APP_TASKS);
