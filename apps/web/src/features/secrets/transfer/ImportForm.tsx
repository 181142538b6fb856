import { Checkbox, FileInput, NativeSelect, SimpleGrid } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { client, type Schemas, unwrap } from '../../../api/client.ts';
import { oneOfParam } from '../../../app/search-params.ts';
import { useProject } from '../../projects/current-project.ts';
import { ChangeSetForm, type SendChanges } from './ChangeSetForm.tsx';
import { ENCODINGS, formatOf, FORMATS } from './formats.ts';

interface Props {
  environments: string[];
  file: File | null;
  onFile: (file: File | null) => void;
  onDone: () => void;
}

export function ImportForm({ environments, file, onFile, onDone }: Props): ReactNode {
  const { slug: project } = useProject();
  const [env, setEnv] = useState(environments[0] ?? '');
  const [chosen, setChosen] = useState<{ file: File | null; format: Schemas['FileFormat'] }>();
  const [encoding, setEncoding] = useState<(typeof ENCODINGS)[number]>();
  const [keep, setKeep] = useState(false);
  const format = chosen?.file === file ? chosen.format : file ? formatOf(file) : 'dotenv';
  const existing = keep ? 'skip' : 'overwrite';

  // Send the raw bytes, because the server detects the encoding.
  const send: SendChanges = ({ dry_run, ...options }) =>
    unwrap(
      client.POST('/api/v1/projects/{project}/environments/{env}/import', {
        params: {
          path: { project, env },
          query: { format, encoding, existing, dry_run: String(dry_run), ...options },
        },
        headers: { 'content-type': 'application/octet-stream' },
        body: '',
        bodySerializer: () => file,
      }),
    );

  return (
    <ChangeSetForm
      verb="Import"
      env={env}
      inputs={file && [file.name, file.size, file.lastModified, format, encoding, existing]}
      send={send}
      onDone={onDone}
      onCancel={onDone}
    >
      <FileInput
        label="File"
        placeholder="Choose or drop a file"
        leftSection={<IconUpload size={16} />}
        value={file}
        onChange={onFile}
      />
      <SimpleGrid cols={3} spacing="xs">
        <NativeSelect
          label="Into"
          data={environments}
          value={env}
          onChange={({ target }) => setEnv(target.value)}
        />
        <NativeSelect
          label="Format"
          data={FORMATS.map(({ value, label }) => ({ value, label }))}
          value={format}
          onChange={({ target }) => setChosen({ file, format: target.value as typeof format })}
        />
        <NativeSelect
          label="Encoding"
          data={['Detect', ...ENCODINGS]}
          value={encoding ?? 'Detect'}
          onChange={({ target }) => setEncoding(oneOfParam(target.value, ENCODINGS))}
        />
      </SimpleGrid>
      <Checkbox
        label="Keep the values that exist"
        checked={keep}
        onChange={({ target }) => setKeep(target.checked)}
      />
    </ChangeSetForm>
  );
}
