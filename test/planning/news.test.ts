// What the ribbon tells an open pane.
import { newsOf, planIn } from "../../src/planning/news";
import { renderText } from "../../src/report/layout/text";
import { KINDS, PROBED, TABLE, open, overview, solve } from "../sharing/kinds";

const reportOf = ({ kind, input, answer, ...context }) => renderText(kind.blocks(input, answer, context));

test.each([...KINDS, PROBED])("the plan for a $name can be sent, and is then the same", async (kind) => {
  await open(kind);
  const planned = await solve();
  expect(reportOf(planIn(structuredClone(newsOf(planned)), await overview()))).toBe(reportOf(planned));
});

test("it is not taken once the sheet has changed, nor in another workbook", async () => {
  const { excel } = await open(TABLE);
  const news = newsOf(await solve());
  excel.setCells("Sheet1", TABLE.input, [[TABLE.to]]);
  expect(planIn(news, await overview())).toBeNull();
  await solve();
  expect(planIn(news, await overview())).toBeNull();
  await open(TABLE);
  expect(planIn(news, await overview())).toBeNull();
});
