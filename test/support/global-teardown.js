export default function tearDown() {
  return globalThis.stopTestDatabase();
}
