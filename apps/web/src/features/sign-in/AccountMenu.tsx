import {
  Avatar,
  Group,
  Menu,
  Text,
  UnstyledButton,
  useComputedColorScheme,
  useMantineColorScheme,
  VisuallyHidden,
} from '@mantine/core';
import { IconBraces, IconContrast, IconLogout, IconUser } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { useMe } from './me.ts';

export function AccountMenu(): ReactNode {
  const { user, organization, roles } = useMe();
  const { toggleColorScheme } = useMantineColorScheme();
  const otherScheme = useComputedColorScheme() === 'dark' ? 'Light' : 'Dark';
  const signOut = api.useMutation('post', '/api/v1/auth/logout', {
    // Reload the page, so that none of this user's data stays in memory.
    onSuccess: () => location.assign('/'),
    meta: { readOnly: true },
  });

  return (
    <Menu position="bottom-end" width={240}>
      <Menu.Target>
        <UnstyledButton flex="none">
          <VisuallyHidden>Account: {user.name}</VisuallyHidden>
          <Group gap="xs" wrap="nowrap">
            <Text size="sm" fw={500} maw={200} visibleFrom="md" truncate aria-hidden>
              {user.name}
            </Text>
            <Avatar name={user.name} color="indigo" size={32} aria-hidden />
          </Group>
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>
          {organization.name}: {roles.join(', ') || 'no role'}
        </Menu.Label>
        <Menu.Item component={Link} to="/account" leftSection={<IconUser size={16} />}>
          Your account
        </Menu.Item>
        <Menu.Item leftSection={<IconContrast size={16} />} onClick={toggleColorScheme}>
          {otherScheme} theme
        </Menu.Item>
        <Menu.Item component="a" href="/api/docs" target="_blank" leftSection={<IconBraces size={16} />}>
          API reference
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={() => signOut.mutate({})}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
