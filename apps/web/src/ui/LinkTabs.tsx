import { Group } from '@mantine/core';
import { Link, type LinkProps, useMatchRoute } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import classes from './LinkTabs.module.css';

type Tab = { label: string } & Pick<LinkProps, 'to' | 'params'>;

const showIfCurrent = (link: HTMLAnchorElement | null): void => {
  if (link?.ariaCurrent) link.parentElement?.scrollTo({ left: link.offsetLeft - 80 });
};

/** Tabs that link to pages. The first tab's path is a prefix of the others, so it is active only if no other tab is. */
export function LinkTabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const matches = useMatchRoute();
  const isOnOther = tabs.slice(1).some(({ to }) => matches({ to, fuzzy: true }));
  return (
    <Group component="nav" aria-label={label} gap="lg" mb="lg" wrap="nowrap" className={classes.tabs}>
      {tabs.map(({ label: text, ...link }, index) => (
        <Link
          key={text}
          {...link}
          ref={showIfCurrent}
          activeOptions={{ exact: index === 0 && isOnOther, includeSearch: false }}
          className={classes.tab}
        >
          {text}
        </Link>
      ))}
    </Group>
  );
}
