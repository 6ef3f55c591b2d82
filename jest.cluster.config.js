import base from "./jest.config.js";

// The API tests again, on a sharded cluster and against two instances.
export default {
  ...base,
  testMatch: ["**/test/{resolvers,cluster}/*.test.ts", "**/test/seed/merge.test.ts"],
  testPathIgnorePatterns: [],
  globalSetup: "<rootDir>/test/support/global-cluster-setup.js",
};
