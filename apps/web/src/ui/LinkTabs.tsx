import { Group } from '@mantine/core';
import { Link, type LinkProps } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import classes from './LinkTabs.module.css';

type Tab = { label: string } & Pick<LinkProps, 'to' | 'params'>;

/** Tabs that are pages, each with an address of its own. */
export function LinkTabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <Group component="nav" aria-label={label} gap={0} mb="lg" wrap="nowrap" className={classes.tabs}>
      {tabs.map(({ label: text, ...link }) => (
        <Link
          key={text}
          {...link}
          activeOptions={{ exact: true, includeSearch: false }}
          className={classes.tab}
        >
          {text}
        </Link>
      ))}
    </Group>
  );
}
