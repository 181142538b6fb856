import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { authorize, devOpsError, type DevOpsRequest, listOf, PROJECT_APIS } from './access.ts';
import { type Branch, commitFiles, type DevOps, repositoryId } from './model.ts';

const REPOSITORIES = `${PROJECT_APIS}/git/repositories`;

const change = z.object({
  changeType: z.literal('edit'),
  item: z.object({ path: z.string() }),
  newContent: z.object({
    content: z.string(),
    contentType: z
      .string()
      .toLowerCase()
      .pipe(z.enum(['rawtext', 'base64encoded'])),
  }),
});

const pushBody = z.object({
  refUpdates: z.tuple([z.object({ name: z.string().startsWith('refs/heads/'), oldObjectId: z.string() })]),
  commits: z.tuple([z.object({ comment: z.string(), changes: z.array(change).min(1) })]),
});

const MINIMUM_REVIEWERS = {
  id: 'fa4e907d-c16b-4a4c-9dfa-4906e5d171dd',
  displayName: 'Minimum number of reviewers',
};
const AUTHOR_EMAIL = {
  id: '77ed4bd3-b063-4689-934a-175e4d0a78d7',
  displayName: 'Commit author email validation',
};
const FILE_SIZE = { id: '2e26e725-8201-4edd-8bf5-978563c34a80', displayName: 'File size restriction' };

const noSuchItem = (path: string): Error =>
  devOpsError(
    404,
    'GitItemNotFoundException',
    `TF401174: The item '${path}' could not be found in the repository.`,
  );

export function gitRoutes(app: FastifyInstance, devOps: DevOps): void {
  function branchesOf(request: DevOpsRequest): Record<string, Branch> {
    authorize(devOps, request, request.method === 'GET' ? 'code' : 'code_write');
    const { id } = request.params;
    const repository = devOps.repositories.find(({ name }) => name.toLowerCase() === id.toLowerCase());
    if (repository) return repository.branches;
    throw devOpsError(
      404,
      'GitRepositoryNotFoundException',
      `TF401019: The Git repository with name or identifier ${id} does not exist.`,
    );
  }

  app.get(REPOSITORIES, (request: DevOpsRequest) => {
    authorize(devOps, request, 'code');
    return listOf(devOps.repositories.map(({ name }) => ({ name, project: devOps.project })));
  });

  app.get(`${REPOSITORIES}/:id`, (request: DevOpsRequest) => {
    branchesOf(request);
    return { id: repositoryId(request.params.id.toLowerCase()), project: devOps.project };
  });

  // The repository's own policies are listed too, and are marked as blocking although they allow pushes.
  app.get(`${PROJECT_APIS}/git/policy/configurations`, (request: DevOpsRequest) => {
    authorize(devOps, request, 'code');
    const { repositoryId: id, refName = '' } = request.query;
    const repository = devOps.repositories.find(({ name }) => repositoryId(name) === id);
    const policy = (type: object, scope = {}): object => ({
      type,
      isEnabled: true,
      isBlocking: true,
      settings: { scope: [{ repositoryId: id, ...scope }] },
    });
    const isProtected = repository?.branches[refName.slice('refs/heads/'.length)]?.requiresPullRequest;
    return listOf([
      policy(FILE_SIZE),
      ...(repository?.checksAuthorEmail ? [policy(AUTHOR_EMAIL)] : []),
      ...(isProtected ? [policy(MINIMUM_REVIEWERS, { refName, matchKind: 'Exact' })] : []),
    ]);
  });

  app.get(`${REPOSITORIES}/:id/refs`, (request: DevOpsRequest) => {
    const refs = Object.entries(branchesOf(request)).map(([name, { commits, isLocked }]) => ({
      name: `refs/heads/${name}`,
      objectId: commits.at(-1)?.id,
      isLocked,
    }));
    return listOf(refs.filter(({ name }) => name.startsWith(`refs/${request.query.filter ?? ''}`)));
  });

  app.get(`${REPOSITORIES}/:id/items`, (request: DevOpsRequest, reply) => {
    const branches = branchesOf(request);
    const {
      path = '',
      $format,
      'versionDescriptor.version': version = 'main',
      'versionDescriptor.versionType': type,
    } = request.query;
    const commit =
      type === 'commit'
        ? Object.values(branches)
            .flatMap(({ commits }) => commits)
            .find(({ id }) => id === version)
        : branches[version]?.commits.at(-1);
    const stored = commit?.files[path];
    if (stored === undefined) throw noSuchItem(path);
    const bytes = Buffer.from(stored, 'base64');
    if ($format === 'octetStream') return reply.type('application/octet-stream').send(bytes);
    return { path, commitId: commit?.id, ...(request.query.includeContent && { content: bytes.toString() }) };
  });

  app.post(`${REPOSITORIES}/:id/pushes`, (request: DevOpsRequest, reply) => {
    const branches = branchesOf(request);
    const {
      refUpdates: [ref],
      commits: [{ comment, changes }],
    } = pushBody.parse(request.body);
    const branch = branches[ref.name.slice('refs/heads/'.length)];
    const head = branch?.commits.at(-1);
    if (!branch || head?.id !== ref.oldObjectId) {
      throw devOpsError(
        409,
        'GitReferenceStaleException',
        `TF401028: The reference '${ref.name}' has already been updated by another client.`,
      );
    }
    if (branch.deniesContribute) {
      const message = "TF401027: You need the Git 'GenericContribute' permission to perform this action.";
      throw devOpsError(403, 'GitNeedsPermissionException', message);
    }
    if (branch.isLocked) throw devOpsError(403, 'GitRefLockedException', `The ref ${ref.name} is locked.`);
    if (branch.requiresPullRequest && !branch.allowsBypass) {
      throw devOpsError(
        403,
        'GitRefUpdateRejectedByPolicyException',
        'TF402455: Pushes to this branch are not permitted; you must use a pull request.',
      );
    }
    const files = changes.map(({ item: { path }, newContent: { content, contentType } }) => {
      if (!(path in head.files)) throw noSuchItem(path);
      return [path, Buffer.from(content, contentType === 'rawtext' ? 'utf8' : 'base64')] as const;
    });
    const { id } = commitFiles(branch, comment, Object.fromEntries(files));
    return reply.code(201).send({ commits: [{ commitId: id }], refUpdates: [{ ...ref, newObjectId: id }] });
  });
}
