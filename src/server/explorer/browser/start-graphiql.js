const { GraphiQL, React, ReactDOM } = window;

const examples = document.querySelector("#examples").textContent;
const tabs = JSON.parse(examples).map(({ query, variables }) => ({
  query,
  variables: Object.keys(variables).length > 0 ? JSON.stringify(variables, null, 2) : "",
}));

// GraphiQL restores the last visit's tabs, whose ids another catalogue would not have. So the tabs
// start afresh when the examples change, and what was run stays in the History panel.
if (localStorage.getItem("graphiql:examples") !== examples) {
  localStorage.setItem("graphiql:examples", examples);
  localStorage.removeItem("graphiql:tabState");
  // The editors open with these two, and not with the first of `defaultTabs`.
  localStorage.setItem("graphiql:query", tabs[0].query);
  localStorage.setItem("graphiql:variables", tabs[0].variables);
  // Wide enough for the examples' comments, which the editor does not wrap.
  localStorage.setItem("graphiql:editorFlex", "1.5");
}

/**
 * GraphiQL learns a text's operations 100 ms after it changes, so a run just after an edit or a
 * change of tab still names the one before.
 * @param {{ query: string, operationName?: string }} request
 * @returns {string | undefined} that name if the text has it, or else its first operation's
 */
function operationToRun({ query, operationName }) {
  try {
    const names = GraphiQL.GraphQL.parse(query)
      .definitions.filter(({ kind }) => kind === "OperationDefinition")
      .map(({ name }) => name?.value);
    return names.includes(operationName) ? operationName : names[0];
  } catch {
    // The server reports the syntax error.
    return operationName;
  }
}

const send = GraphiQL.createFetcher({ url: "graphql", enableIncrementalDelivery: false });

ReactDOM.createRoot(document.querySelector("#graphiql")).render(
  React.createElement(GraphiQL, {
    fetcher: (request, options) =>
      send({ ...request, operationName: operationToRun(request) }, options),
    defaultTabs: tabs,
    defaultEditorToolsVisibility: "variables",
  }),
);
