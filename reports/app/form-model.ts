import { MODELS } from "../../models/index.js";
import type { ModelForm } from "../../src/study/form.js";

/** The form of the first model that has one. */
export function modelForm(): ModelForm {
  const form = MODELS.find((model) => model.form)?.form;
  if (!form) throw new RangeError("no model has a form");
  return form;
}
