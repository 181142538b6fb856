import { expect, test } from 'vitest';
import { randomStream } from '../../../../chaos/random.ts';
import { Report } from '../../../../chaos/report.ts';
import { Model } from '../../../../chaos/scenarios/administration/model.ts';
import { TestKeyturn } from '../support/keyturn.ts';
import { useBackups } from '../support/restores.ts';

const { backUp, restore } = useBackups();
const SEEDS = (process.env.KEYTURN_MODEL_SEEDS ?? '1').split(',');
const STEPS = 48;

test.for(SEEDS)(
  'administration locks no target out and strands no credential, seed %s',
  { timeout: 180_000 },
  async (seed, { onTestFinished }) => {
    const keyturn = await new TestKeyturn().start({ settings: { KEYTURN_LEASE_SETTLE_SECONDS: '1' } });
    onTestFinished(() => keyturn.stop());
    const installation = {
      sandbox: keyturn.sandbox,
      request: (...request) => keyturn.admin.request(...request),
      api: (...request) => keyturn.admin.ok(...request),
      sql: (text) => keyturn.sql(text),
      backUp: () => backUp(keyturn),
      restore: (file) => restore(keyturn, file),
    };
    const report = new Report();
    const model = await new Model(installation, randomStream(seed, 'administration'), report).setUp();
    await model.run(STEPS);
    await model.audit(40_000);

    const unfinished = await keyturn.sql('SELECT kind, steps FROM operations WHERE finished_at IS NULL');
    expect({ harm: Object.values(report.harm).flat(), unfinished }, model.history.join('\n')).toEqual({
      harm: [],
      unfinished: [],
    });
    expect(report.figures['administration: restores']).toBe(2);
  },
);
