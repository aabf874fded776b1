// Starts the API reference.

import { authorization, call } from "./api.js";
import { byId } from "./dom.js";

await call("openapi.yaml", { method: "HEAD" });
SwaggerUIBundle({
  url: "openapi.yaml",
  domNode: byId("reference", HTMLElement),
  validatorUrl: null,
  requestInterceptor: (request) => ({ ...request, headers: { ...authorization(), ...request.headers } }),
});
