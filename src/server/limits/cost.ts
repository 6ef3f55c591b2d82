import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { MAX_ITEMS } from "../../../resolvers/arguments.js";
import { fragmentsOf } from "./shape.js";

export type Variables = Readonly<Record<string, unknown>>;
/** A number where the variables make no difference. */
export type Cost = number | ((variables: Variables) => number);

/** What one value costs, by "Type.field", then by the type that it is, or that it is a field of. */
const WEIGHTS: Record<string, number> = {
  Talk: 5,
  "Talk.description": 5,
  // Each id can fail on its own, and errors are slow to make.
  "Query.talksByIds": 30,
  __schema: 10_000,
  __type: 500,
};
/** Few quizzes have the 20 questions that `first` allows by default. */
const LIGHT_TYPES = new Set(["Question", "QuestionOption"]);
const LIGHT_WEIGHT = 0.1;
/** A filter can take a pass over the whole index. */
const FILTER_WEIGHT = 50;
/** The usual lengths of lists that have no `first`. */
const LENGTHS: Record<string, number> = {
  "Talk.speakers": 2,
  "Talk.subjects": 2,
  "Query.subjects": 15,
  "Question.options": 4,
  "QuizResult.answers": 20,
};

export const costWith = (cost: Cost, variables: Variables): number =>
  typeof cost === "number" ? cost : cost(variables);

function combine(costs: Cost[], total: (values: number[]) => number): Cost {
  if (costs.every((cost) => typeof cost === "number")) return total(costs);
  return (variables) => total(costs.map((cost) => costWith(cost, variables)));
}

/** The cost of a valid operation: each value that it can return, by weight. */
export function costOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): Cost {
  const fragments = fragmentsOf(document);

  function ofSelections({ selections }: SelectionSetNode, type: GraphQLObjectType): Cost {
    const costs = selections.map((selection) => {
      if (selection.kind === Kind.FIELD) return ofField(selection, type);
      // The schema has no interface or union, so a valid fragment is on the same type.
      const fragment =
        "selectionSet" in selection ? selection : fragments.get(selection.name.value)!;
      return ofSelections(fragment.selectionSet, type);
    });
    return combine(costs, (values) => values.reduce((sum, value) => sum + value, 0));
  }

  function ofField(node: FieldNode, parent: GraphQLObjectType): Cost {
    const field = parent.getFields()[node.name.value];
    if (!field) return WEIGHTS[node.name.value] ?? LIGHT_WEIGHT;
    const type = getNamedType(field.type);
    const name = `${parent.name}.${field.name}`;
    const isLight = LIGHT_TYPES.has(parent.name) || LIGHT_TYPES.has(type.name);
    const weight = WEIGHTS[name] ?? WEIGHTS[type.name] ?? (isLight ? LIGHT_WEIGHT : 1);
    const filter = node.arguments?.some((one) => one.name.value === "filter") ? FILTER_WEIGHT : 0;
    const inner =
      node.selectionSet && isObjectType(type) ? ofSelections(node.selectionSet, type) : 0;
    return combine(
      [lengthOf(node, field) ?? LENGTHS[name] ?? 1, inner],
      ([length, each]) => filter + length! * (weight + each!),
    );
  }

  /** By `first` or `ids`, whether that is a literal, a variable or a default. */
  function lengthOf(node: FieldNode, field: GraphQLField<unknown, unknown>): Cost | undefined {
    const argument = field.args.find(({ name }) => name === "first" || name === "ids");
    if (!argument) return undefined;
    // A value out of range is the resolver's to refuse, by name.
    const length = (value: unknown): number => {
      const number = argument.name === "first" && typeof value === "number" ? value : 1;
      const count = Array.isArray(value) ? value.length : number;
      return Math.min(Math.max(count, 1), MAX_ITEMS);
    };
    const given = node.arguments?.find(({ name }) => name.value === argument.name)?.value;
    if (!given) return length(argument.defaultValue);
    if (given.kind !== Kind.VARIABLE) return length(valueFromASTUntyped(given));
    const name = given.name.value;
    const initial = operation.variableDefinitions?.find(
      (one) => one.variable.name.value === name,
    )?.defaultValue;
    const fallback = initial ? valueFromASTUntyped(initial) : argument.defaultValue;
    return (variables) => length(Object.hasOwn(variables, name) ? variables[name] : fallback);
  }

  const root = schema.getRootType(operation.operation);
  return root ? ofSelections(operation.selectionSet, root) : 0;
}
