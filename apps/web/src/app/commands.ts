import { useMantineColorScheme } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type Icon, IconContrast, IconFolder, IconKey, IconRefresh, IconUser } from '@tabler/icons-react';
import { keepPreviousData, useQueries } from '@tanstack/react-query';
import { type NavigateOptions, useNavigate, useParams } from '@tanstack/react-router';
import { api } from '../api/client.ts';
import { useProjects } from '../features/projects/queries.ts';
import { tabsOf } from '../features/projects/tabs.ts';
import { useMe } from '../features/sign-in/me.ts';
import { DESTINATIONS } from './navigation.ts';

/** Secret search needs one request per project, so it covers only the open project and the first few others. */
const PROJECTS_SEARCHED = 8;

export interface Command {
  group: string;
  label: string;
  detail?: string;
  icon: Icon;
  run: () => unknown;
}

type Place = Omit<Command, 'run'> & { link: NavigateOptions };

function useSecrets(typed: string): Place[] {
  const me = useMe();
  const [search] = useDebouncedValue(typed, 150);
  const { project: open } = useParams({ strict: false });
  const projects = useProjects()
    .filter((project) => tabsOf(me, project).some(({ label }) => label === 'Secrets'))
    .toSorted((a, b) => Number(b.slug === open) - Number(a.slug === open))
    .slice(0, search.length < 2 ? 0 : PROJECTS_SEARCHED);
  const results = useQueries({
    queries: projects.map(({ slug }) =>
      api.queryOptions(
        'get',
        '/api/v1/projects/{project}/compare',
        { params: { path: { project: slug }, query: { search, limit: 5 } } },
        { placeholderData: keepPreviousData },
      ),
    ),
  });
  return projects.flatMap(({ slug: project }, index) =>
    (results[index]?.data?.data ?? []).map(({ key }) => ({
      group: 'Secrets',
      label: key,
      detail: project,
      icon: IconKey,
      link: { to: '/projects/$project', params: { project }, search: { search: key } },
    })),
  );
}

function usePlaces(isSearching: boolean): Place[] {
  const me = useMe();
  const projects = useProjects();
  const rotations = api.useQuery(
    'get',
    '/api/v1/rotation/configs',
    { params: { query: { limit: 1000 } } },
    { enabled: me.permissions.includes('rotations:read') },
  ).data?.data;

  const pages = DESTINATIONS.filter(({ isFor }) => isFor(me)).flatMap(
    ({ label, to, icon, within = {} }): Place[] => [
      { group: 'Pages', label, icon, link: { to } },
      ...Object.entries(isSearching ? within : {}).map(([tab, path]) => ({
        group: 'Pages',
        label: tab,
        detail: label,
        icon,
        link: { to: path },
      })),
    ],
  );
  return [
    ...pages,
    {
      group: 'Pages',
      label: 'Your account',
      detail: 'Tokens and sign-ins',
      icon: IconUser,
      link: { to: '/account' },
    },
    ...projects.flatMap((project) =>
      tabsOf(me, project)
        .slice(0, isSearching ? undefined : 1)
        .map(({ label, to }): Place => ({
          group: 'Projects',
          label: project.name,
          detail: label,
          icon: IconFolder,
          link: { to, params: { project: project.slug } },
        })),
    ),
    ...(rotations ?? []).map(({ id, name, project }): Place => ({
      group: 'Rotations',
      label: name,
      detail: project,
      icon: IconRefresh,
      link: { to: '/rotations/$id', params: { id } },
    })),
  ];
}

/** Returns the commands that contain every typed word. */
export function useCommands(typed: string): Command[] {
  const navigate = useNavigate();
  const { toggleColorScheme } = useMantineColorScheme();
  const words = typed.toLowerCase().match(/\S+/g) ?? [];
  const places = [...usePlaces(words.length > 0), ...useSecrets(typed.trim())];
  const commands: Command[] = [
    ...places.map(({ link, ...place }) => ({ ...place, run: () => navigate(link) })),
    {
      group: 'Settings',
      label: 'Switch the theme',
      detail: 'Light or dark',
      icon: IconContrast,
      run: toggleColorScheme,
    },
  ];
  return commands.filter(({ label, detail = '' }) =>
    words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)),
  );
}
