import { expect, test } from 'vitest';
import { useKeyturn } from '../support/keyturn.ts';
import { createEngine } from '../support/leases.ts';

const keyturn = useKeyturn();

test('Azure SQL is swept twice after a lease ends, and then left alone so that it can pause', async () => {
  const engine = await createEngine(keyturn, 'azure_sql');
  const { lease_id } = await engine.generate();
  async function isSweptAfter16Minutes() {
    await keyturn.sql("UPDATE engines SET swept_at = swept_at - interval '16 minutes'");
    await keyturn.sql("UPDATE leases SET ended_at = ended_at - interval '16 minutes'");
    await keyturn.sweep('lease leftovers');
    return (await keyturn.sql("SELECT FROM engines WHERE swept_at > now() - interval '1 minute'")).length > 0;
  }
  expect(await isSweptAfter16Minutes()).toBe(false);

  await keyturn.admin.post(`${engine.path}/validate`, { lease_id });
  await keyturn.sweep('lease leftovers');
  const sweeps = [
    await isSweptAfter16Minutes(),
    await isSweptAfter16Minutes(),
    await isSweptAfter16Minutes(),
  ];
  expect(sweeps).toEqual([true, false, false]);
});
