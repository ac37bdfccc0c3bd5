import { memoised } from "../../src/model/collections";

test("a result is computed once, and the cache does not grow without end", () => {
  let calls = 0;
  const double = memoised((key) => (calls++, 2 * key));
  expect([double(0), double(0), double(1), calls]).toEqual([0, 0, 2, 2]);
  for (let key = 2; key < 100_000; key++) double(key);
  expect([double(1), calls]).toEqual([2, 100_001]);
});
