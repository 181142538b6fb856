import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { AccessModule } from '../access/index.ts';
import { AuditModule } from '../audit/index.ts';
import { ProjectsModule } from '../projects/index.ts';
import { SecretsModule } from '../secrets/index.ts';
import { KvController } from './kv.controller.ts';
import { Kv } from './kv.service.ts';
import { acceptListMethod } from './list-method.ts';
import { VaultSystemController } from './vault-system.controller.ts';
import { VaultSystem } from './vault-system.service.ts';

function readBodiesAsVaultDoes(server: FastifyInstance): void {
  server.addHook('onRequest', ({ url, method, headers }, reply, done) => {
    if (!url.startsWith('/v1/') || method === 'GET' || method === 'HEAD') return done();
    if (url.startsWith('/v1/secret/'))
      return void reply
        .code(405)
        .send({ errors: ["Keyturn's HashiCorp Vault API is read-only. Write through /api/v1."] });
    // HashiCorp Vault parses every body as JSON, so its clients send any content type or none.
    if (Number(headers['content-length']) > 0 || headers['transfer-encoding'])
      headers['content-type'] = 'application/json';
    else delete headers['content-type'];
    done();
  });
}

/** The read side of HashiCorp Vault's KV version 2, under /v1. */
@Module({
  imports: [AccessModule, AuditModule, ProjectsModule, SecretsModule],
  controllers: [KvController, VaultSystemController],
  providers: [Kv, VaultSystem],
})
export class HashicorpVaultApiModule {
  constructor({ httpAdapter }: HttpAdapterHost) {
    const server = httpAdapter.getInstance<FastifyInstance>();
    readBodiesAsVaultDoes(server);
    acceptListMethod(server);
  }
}
