import { GraphQLError, GraphQLScalarType, Kind } from "graphql";
import { DateTime as Luxon } from "luxon";

function parse(value: unknown): Date {
  // A time alone is ISO 8601 too, but names no moment.
  const hasDate = typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value);
  const moment = hasDate ? Luxon.fromISO(value, { zone: "utc" }) : null;
  if (moment?.isValid) return moment.toJSDate();
  throw new GraphQLError(
    'Expected an ISO 8601 date such as "2020-04-17" or "2020-04-17T15:00:00Z".',
  );
}

export const DateTime = new GraphQLScalarType<Date, string>({
  name: "DateTime",
  serialize: (value) => (value as Date).toISOString(),
  parseValue: parse,
  parseLiteral(node) {
    try {
      return parse(node.kind === Kind.STRING ? node.value : null);
    } catch (error) {
      throw new GraphQLError((error as Error).message, { nodes: node });
    }
  },
});
