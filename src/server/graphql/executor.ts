import {
  type DocumentNode,
  execute,
  type ExecutionResult,
  getVariableValues,
  type GraphQLSchema,
  type OperationDefinitionNode,
  OperationTypeNode,
  visit,
} from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import { LRUCache } from "lru-cache";

export interface Execution {
  document: DocumentNode;
  /** Missing when the request names no operation of the document. */
  operation?: OperationDefinitionNode;
  operationName?: string | null;
  variables?: Record<string, unknown>;
  context: object;
}

export type Executor = (execution: Execution) => ExecutionResult | Promise<ExecutionResult>;

const MAX_COMPILED_QUERIES = 200;

/**
 * What graphql-jit gets wrong: @skip and @include where a fragment or a field is selected twice,
 * names that every object has, such as `__proto__`, and numbers too large for a float.
 */
function isUnfit(document: DocumentNode): boolean {
  let found = false;
  const checkNumber = ({ value }: { value: string }): void =>
    void (found ||= !Number.isFinite(Number(value)));
  visit(document, {
    Directive: () => void (found = true),
    Name: ({ value }) => void (found ||= value in Object.prototype),
    FloatValue: checkNumber,
    IntValue: checkNumber,
  });
  return found;
}

/**
 * Runs queries as compiled code from their second use, since compiling costs as much as a hundred
 * runs. Everything that can go wrong is left to graphql's `execute`, so errors are always its own:
 * a compiled run that meets one is done again there, from what the loaders have already read.
 */
export function compilingExecutor(schema: GraphQLSchema): Executor {
  const compiled = new LRUCache<OperationDefinitionNode, CompiledQuery | "seen" | "unfit">({
    max: MAX_COMPILED_QUERIES,
  });

  function compiledFor({ document, operation }: Execution): CompiledQuery | null {
    // A mutation cannot be run again.
    if (operation?.operation !== OperationTypeNode.QUERY) return null;
    let known = compiled.get(operation);
    if (known === undefined) {
      compiled.set(operation, (known = isUnfit(document) ? "unfit" : "seen"));
    } else if (known === "seen") {
      const query = compileQuery(schema, document, operation.name?.value);
      compiled.set(operation, (known = isCompiledQuery(query) ? query : "unfit"));
    }
    return typeof known === "string" ? null : known;
  }

  return (execution) => {
    const { document, operation, operationName, variables = {}, context } = execution;
    const interpret = (): ReturnType<Executor> =>
      execute({
        schema,
        document,
        operationName,
        variableValues: variables,
        contextValue: context,
      });
    const query = compiledFor(execution);
    if (!query) return interpret();
    if (getVariableValues(schema, operation!.variableDefinitions ?? [], variables).errors) {
      return interpret();
    }
    const checked = (result: ExecutionResult): ReturnType<Executor> =>
      result.errors?.length ? interpret() : result;
    const result = query.query(undefined, context, variables);
    return result instanceof Promise ? result.then(checked) : checked(result);
  };
}
