import { Box, Combobox, Divider, Modal, Text, TextInput, useCombobox } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { type ReactNode, useEffect, useState } from 'react';
import classes from './CommandPalette.module.css';
import { type Command, useCommands } from './commands.ts';

const SHOWN = 40;

function Commands({
  onChoose,
  onCancel,
}: {
  onChoose: (command?: Command) => void;
  onCancel: () => void;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const commands = useCommands(typed).slice(0, SHOWN);
  const combobox = useCombobox();
  const { openDropdown, selectFirstOption } = combobox;
  const listed = commands.map(({ label, detail }) => label + detail).join();
  useEffect(() => openDropdown(), [openDropdown]);
  useEffect(() => {
    if (listed) selectFirstOption();
  }, [listed, selectFirstOption]);

  return (
    <Combobox store={combobox} onOptionSubmit={(index) => onChoose(commands[Number(index)])}>
      <Combobox.EventsTarget withExpandedAttribute>
        <TextInput
          data-autofocus
          aria-label="Search"
          placeholder="Go to a page, project, rotation or secret"
          variant="unstyled"
          size="md"
          p={6}
          leftSection={<IconSearch size={18} />}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Escape' && onCancel()}
        />
      </Combobox.EventsTarget>
      <Divider color="var(--line)" />
      <Combobox.Options id="commands" aria-label="Results" p={6} mah="56dvh" style={{ overflowY: 'auto' }}>
        {commands.map(({ group, label, detail, icon: Icon }, index) => (
          <Box key={`${group} ${label} ${detail}`}>
            {group !== commands[index - 1]?.group && (
              <Text size="xs" c="dimmed" fw={550} px={10} pt={8} pb={4} aria-hidden>
                {group}
              </Text>
            )}
            <Combobox.Option value={String(index)} className={classes.option}>
              <Icon size={17} stroke={1.75} />
              <Text span size="sm" fw={500} truncate>
                {label}
              </Text>
              <Text span size="xs" c="dimmed">
                {detail}
              </Text>
            </Combobox.Option>
          </Box>
        ))}
      </Combobox.Options>
      {commands.length === 0 && <Combobox.Empty pb="md">Nothing matches.</Combobox.Empty>}
    </Combobox>
  );
}

export function CommandPalette({ close }: { close: () => void }): ReactNode {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);

  function cancel(): void {
    close();
    opener?.focus();
  }

  function run(command?: Command): void {
    close();
    document.querySelector('main')?.focus({ preventScroll: true });
    command?.run();
  }

  return (
    <Modal.Root opened onClose={cancel} size="lg" radius="lg" yOffset="12dvh" returnFocus={false}>
      <Modal.Overlay backgroundOpacity={0.45} />
      <Modal.Content aria-label="Command palette">
        <Commands onChoose={run} onCancel={cancel} />
      </Modal.Content>
    </Modal.Root>
  );
}
