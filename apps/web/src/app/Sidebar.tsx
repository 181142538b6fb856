import { Box, Group, Stack, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useMe } from '../features/sign-in/me.ts';
import logo from './logo.svg';
import { NAVIGATION } from './navigation.ts';
import classes from './Shell.module.css';

export function Sidebar({ onLeave, children }: { onLeave: () => void; children: ReactNode }): ReactNode {
  const me = useMe();
  const groups = Object.entries(NAVIGATION)
    .map(([heading, all]) => ({ heading, destinations: all.filter(({ isFor }) => isFor(me)) }))
    .filter(({ destinations }) => destinations.length > 0);

  return (
    <Stack gap="md" p="sm">
      <Group gap={10} wrap="nowrap" px={4}>
        <img src={logo} alt="" width={32} height={32} />
        <Box miw={0} mr="auto">
          <Text size="sm" fw={650} lh={1.25}>
            Keyturn
          </Text>
          <Text size="xs" c="dimmed" lh={1.25} truncate>
            {me.organization.name}
          </Text>
        </Box>
        {children}
      </Group>
      {groups.map(({ heading, destinations }) => (
        <Stack key={heading} gap={2}>
          {heading && (
            <Text size="xs" c="dimmed" fw={550} px={10} pb={2}>
              {heading}
            </Text>
          )}
          {destinations.map(({ label, to, icon: Icon }) => (
            <Link
              key={to}
              to={to}
              className={classes.link}
              onClick={onLeave}
              activeOptions={{ exact: to === '/', includeSearch: false }}
            >
              <Icon size={17} stroke={1.75} />
              {label}
            </Link>
          ))}
        </Stack>
      ))}
    </Stack>
  );
}
