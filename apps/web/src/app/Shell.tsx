import {
  AppShell,
  Box,
  Burger,
  Button,
  CloseButton,
  Group,
  Kbd,
  Text,
  UnstyledButton,
  VisuallyHidden,
} from '@mantine/core';
import { useDisclosure, useHotkeys, useMediaQuery, useOs } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { Outlet, useMatches } from '@tanstack/react-router';
import { lazy, type ReactNode, Suspense } from 'react';
import { AccountMenu } from '../features/sign-in/AccountMenu.tsx';
import { Banner } from '../features/sign-in/Banner.tsx';
import { useMe } from '../features/sign-in/me.ts';
import { NotAllowed } from './ErrorPages.tsx';
import { mayOpen } from './navigation.ts';
import classes from './Shell.module.css';
import { Sidebar } from './Sidebar.tsx';

const CommandPalette = lazy(async () => ({ default: (await import('./CommandPalette.tsx')).CommandPalette }));

function Search(): ReactNode {
  const [opened, { open, close, toggle }] = useDisclosure();
  const modifier = useOs() === 'macos' ? '⌘' : 'Ctrl';
  useHotkeys([['mod+K', toggle]], []);
  return (
    <>
      <UnstyledButton
        className={classes.search}
        w={{ md: 300 }}
        aria-keyshortcuts="Control+K Meta+K"
        onClick={open}
      >
        <IconSearch size={16} />
        <VisuallyHidden hiddenFrom="md">Search</VisuallyHidden>
        <Text span size="sm" visibleFrom="md" mr="auto">
          Search
        </Text>
        <Kbd size="xs" visibleFrom="md" aria-hidden>
          {modifier} K
        </Kbd>
      </UnstyledButton>
      <Suspense>{opened && <CommandPalette close={close} />}</Suspense>
    </>
  );
}

export function Shell(): ReactNode {
  // Use the matched route. The location changes while the previous page is still shown.
  const isAllowed = mayOpen(useMe(), useMatches().at(-1)?.pathname ?? '/');
  const [menuOpen, menu] = useDisclosure();
  const isNarrow = useMediaQuery('(width < 48em)');

  return (
    <AppShell
      layout="alt"
      header={{ height: 56 }}
      navbar={{ width: 224, breakpoint: 'sm', collapsed: { mobile: !menuOpen } }}
      padding={{ base: 'md', md: 'xl' }}
    >
      <Button className={classes.skip} onClick={() => document.querySelector('main')?.focus()}>
        Skip to the page
      </Button>
      <AppShell.Navbar aria-label="Main" className={classes.sidebar} inert={isNarrow && !menuOpen}>
        <Sidebar onLeave={menu.close}>
          <CloseButton hiddenFrom="sm" aria-label="Close the navigation" onClick={menu.close} />
        </Sidebar>
      </AppShell.Navbar>
      <AppShell.Header className={classes.header} px={{ base: 'md', md: 'xl' }}>
        <Group h="100%" maw={1240} mx="auto" gap="sm" wrap="nowrap">
          <Burger opened={menuOpen} onClick={menu.toggle} hiddenFrom="sm" size="sm" aria-label="Navigation" />
          <Search />
          <Group ml="auto" gap="sm" wrap="nowrap" miw={0}>
            <Banner />
            <AccountMenu />
          </Group>
        </Group>
      </AppShell.Header>
      <AppShell.Main tabIndex={-1} className={classes.main}>
        <Box maw={1240} mx="auto">
          {isAllowed ? <Outlet /> : <NotAllowed />}
        </Box>
      </AppShell.Main>
    </AppShell>
  );
}
