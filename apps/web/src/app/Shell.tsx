import { AppShell, Badge, Burger, Container, Group, NavLink, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Link, Outlet } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { AccountMenu } from '../features/sign-in/AccountMenu.tsx';
import { useMe } from '../features/sign-in/me.ts';
import logo from './logo.svg';
import { destinationsFor } from './navigation.ts';

export function Shell(): ReactNode {
  const me = useMe();
  const banner = api.useQuery('get', '/api/v1/auth/options', {}, { staleTime: Infinity }).data?.banner;
  const [menuOpen, menu] = useDisclosure();

  return (
    <AppShell
      header={{ height: 56 }}
      navbar={{ width: 220, breakpoint: 'sm', collapsed: { mobile: !menuOpen } }}
      padding="lg"
    >
      <AppShell.Header>
        <Group h="100%" px="md" gap="sm" wrap="nowrap">
          <Burger opened={menuOpen} onClick={menu.toggle} hiddenFrom="sm" size="sm" aria-label="Navigation" />
          <img src={logo} alt="" width={28} height={28} />
          <Text fw={700}>Keyturn</Text>
          {banner && <Badge color="yellow">{banner}</Badge>}
          <AccountMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="xs">
        {destinationsFor(me).map(({ label, to, icon: Icon }) => (
          <NavLink
            key={label}
            component={Link}
            to={to}
            label={label}
            leftSection={<Icon size={18} />}
            onClick={menu.close}
            bdrs="md"
          />
        ))}
      </AppShell.Navbar>
      <AppShell.Main>
        <Container size="xl" p={0}>
          <Outlet />
        </Container>
      </AppShell.Main>
    </AppShell>
  );
}
