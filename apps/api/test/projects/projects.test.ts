import { expect, test } from 'vitest';
import { createProject, secretPath } from '../support/fixtures.ts';
import { useKeyturn } from '../support/keyturn.ts';

const keyturn = useKeyturn();
const slugsOf = (records) => records.map(({ slug }) => slug);

test('projects are listed by slug, page by page', async () => {
  for (const slug of ['a-3', 'a-1', 'a-2']) await keyturn.admin.post('/projects', { slug });
  const first = await keyturn.admin.get('/projects?limit=2');
  const second = await keyturn.admin.get(`/projects?limit=1&cursor=${first.next_cursor}`);
  expect(slugsOf([...first.data, ...second.data])).toEqual(['a-1', 'a-2', 'a-3']);
  expect((await keyturn.admin.refused('POST', '/projects', { slug: 'a-1' })).code).toBe('project_exists');
});

test('a project can be renamed, and its environments changed', async () => {
  const path = `/projects/${(await createProject(keyturn)).slug}`;
  await keyturn.admin.patch(path, { name: 'Renamed' });
  await keyturn.admin.post(`${path}/environments`, { slug: 'qa' });
  await keyturn.admin.delete(`${path}/environments/staging`);
  const project = await keyturn.admin.get(path);
  expect([project.name, slugsOf(project.environments)]).toEqual(['Renamed', ['dev', 'prod', 'qa']]);
});

test('only an empty project or environment can be deleted', async () => {
  const [empty, used] = [await createProject(keyturn), await createProject(keyturn)];
  await keyturn.admin.put(secretPath(used, 'KEY'), { value: 'v' });

  for (const path of [`/projects/${used.slug}`, `/projects/${used.slug}/environments/prod`]) {
    expect(await keyturn.admin.refused('DELETE', path)).toMatchObject({
      status: 409,
      detail: expect.stringContaining('secrets'),
    });
  }
  await keyturn.admin.delete(`/projects/${empty.slug}`);
  expect((await keyturn.admin.refused('GET', `/projects/${empty.slug}`)).status).toBe(404);
});
