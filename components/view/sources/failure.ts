import type { ApiError } from "../../../core/http/api-error.js";
import { errorOf, notJsonError, type Reply } from "../../../core/http/request.js";
import type { Settings } from "../../../core/settings.js";

export function explainFailure(settings: Settings, reply: Reply): ApiError {
  return (reply.status >= 400 ? errorOf : notJsonError)(settings, reply);
}
