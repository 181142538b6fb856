import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn({ settings: { KEYTURN_MAX_REQUESTS: '3' } });

test('requests beyond the limit are refused at once, probes are not, and room comes back', async () => {
  const blocker = new pg.Client(keyturn.environment.DATABASE_URL);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK projects');

  const answers = [];
  const all = Array.from({ length: 8 }, async () =>
    answers.push(await keyturn.admin.request('GET', '/projects')),
  );
  await expect.poll(() => answers.length).toBe(5);
  expect(answers[0].headers.get('retry-after')).toBe('1');
  await keyturn.anonymous.get('/health');

  await blocker.query('COMMIT');
  await Promise.all(all);
  expect(answers.map(({ body }) => body.code ?? 'served')).toEqual([
    ...Array(5).fill('overloaded'),
    ...Array(3).fill('served'),
  ]);
  await keyturn.admin.get('/projects');
});
