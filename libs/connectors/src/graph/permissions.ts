import { sh } from '../shell.ts';

const GRAPH_APP_ID = '00000003-0000-0000-c000-000000000000';

const APPLICATION_PERMISSION_IDS = {
  'Application.Read.All': '9a5d68dd-52b0-4cc2-bd40-abcf44ac3a30',
  'Application.ReadWrite.All': '1bfefb4e-e0b5-418b-a88f-73c46d2cc8e9',
  'Application.ReadWrite.OwnedBy': '18a4783c-866b-4cc7-a460-3d5e5662c884',
};

/** The commands that give an application a Graph application permission, and consent to it. */
export function grantCommand(clientId: string, permission: keyof typeof APPLICATION_PERMISSION_IDS): string {
  const role = `${APPLICATION_PERMISSION_IDS[permission]}=Role`;
  return sh`az ad app permission add --id ${clientId} --api ${GRAPH_APP_ID} --api-permissions ${role} && az ad app permission admin-consent --id ${clientId}`;
}
