import { Group } from '@mantine/core';
import { Link, type LinkProps } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import classes from './LinkTabs.module.css';

type Tab = { label: string } & Pick<LinkProps, 'to' | 'params'>;

const showIfCurrent = (link: HTMLAnchorElement | null): void => {
  if (link?.ariaCurrent) link.parentElement?.scrollTo({ left: link.offsetLeft - 80 });
};

/** Tabs that are pages. The others' addresses continue the first one's, so only that must match exactly. */
export function LinkTabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <Group component="nav" aria-label={label} gap="lg" mb="lg" wrap="nowrap" className={classes.tabs}>
      {tabs.map(({ label: text, ...link }, index) => (
        <Link
          key={text}
          {...link}
          ref={showIfCurrent}
          activeOptions={{ exact: index === 0, includeSearch: false }}
          className={classes.tab}
        >
          {text}
        </Link>
      ))}
    </Group>
  );
}
