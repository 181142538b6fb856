// Rotations and syncs among edits, deletions, rollbacks and restores, while the outside systems fail.
import { Installation } from './administration/installation.ts';
import { Model } from './administration/model.ts';

const SETTLE_WITHIN_MS = 5 * 60_000;

export default async function administration(stage) {
  const installation = new Installation(stage);
  stage.cleanUps.push(() => installation.stop());
  const model = await new Model(
    await installation.start(),
    stage.random('administration'),
    stage.report,
  ).setUp();
  return {
    work: () => model.run(Math.ceil(stage.options.count / 2)),
    audit: () => model.audit(SETTLE_WITHIN_MS),
  };
}
