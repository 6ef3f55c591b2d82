const [{ query, variables }] = JSON.parse(document.querySelector("#examples").textContent);

function showFailure() {
  document.querySelector("#status").textContent = "Apollo Sandbox could not load";
}

function start() {
  // A captive portal or a content filter can answer with some other script.
  if (!window.EmbeddedSandbox) return showFailure();
  new window.EmbeddedSandbox({
    target: "#sandbox",
    initialEndpoint: location.origin + location.pathname,
    initialState: { document: query, variables },
    endpointIsEditable: false,
    runTelemetry: false,
    allowDynamicStyles: false,
  });
  document.querySelector("#fallback")?.remove();
}

// Added from here, so that a CDN that never answers cannot hold up the link to GraphiQL.
const script = document.createElement("script");
script.src = document.querySelector("#sandbox").dataset.script;
script.addEventListener("load", start);
script.addEventListener("error", showFailure);
document.head.append(script);
