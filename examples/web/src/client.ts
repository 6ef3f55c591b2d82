import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { relayStylePagination } from "@apollo/client/utilities";

export const client = new ApolloClient({
  link: new HttpLink({ uri: "/graphql" }),
  cache: new InMemoryCache({
    // Whatever has an id is cached once by itself. Only a list that grows page by page needs a policy.
    typePolicies: { Query: { fields: { talks: relayStylePagination(["filter", "orderBy"]) } } },
  }),
});
