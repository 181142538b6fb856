import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { useProject } from '../../projects/current-project.ts';
import { FORMATS } from './formats.ts';

export function ExportMenu({ environments }: { environments: string[] }): ReactNode {
  const { slug } = useProject();
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="70dvh" style={{ overflowY: 'auto' }}>
        {environments.map((env) => (
          <Fragment key={env}>
            <Menu.Label>{env}, in plain text</Menu.Label>
            {FORMATS.map(({ value, label }) => (
              <Menu.Item
                key={value}
                component="a"
                download
                aria-label={`${env} as ${label}`}
                href={`/api/v1/projects/${slug}/environments/${env}/export?format=${value}`}
              >
                {label}
              </Menu.Item>
            ))}
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
