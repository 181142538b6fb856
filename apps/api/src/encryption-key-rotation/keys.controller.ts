import { dataKeys, type Returned, rootKeys } from '@keyturn/contracts';
import { Controller, Get, Post } from '@nestjs/common';
import { Caller, CurrentCaller, Endpoint } from '../platform/index.ts';
import { DataKeyRotation } from './data-key-rotation.service.ts';
import { RootKeyRotation } from './root-key-rotation.service.ts';

@Controller()
export class KeysController {
  constructor(
    private readonly data: DataKeyRotation,
    private readonly root: RootKeyRotation,
  ) {}

  @Get('data-keys')
  @Endpoint({
    summary: "See the organization's data keys, and a rotation's progress",
    access: 'encryption:manage',
    returns: dataKeys,
  })
  dataKeys(@CurrentCaller() caller: Caller): Promise<Returned<typeof dataKeys>> {
    return this.data.status(caller.organizationId);
  }

  @Post('data-keys/rotate')
  @Endpoint({
    summary: 'Rotate the data key and re-encrypt every value',
    access: 'encryption:manage',
    returns: dataKeys,
    status: 202,
  })
  rotateDataKey(@CurrentCaller() caller: Caller): Promise<Returned<typeof dataKeys>> {
    return this.data.rotate(caller);
  }

  @Get('installation/root-keys')
  @Endpoint({
    summary: "See the root keys in use, and a rotation's progress",
    access: 'installation-operator',
    returns: rootKeys,
  })
  rootKeys(): Promise<Returned<typeof rootKeys>> {
    return this.root.status();
  }

  @Post('installation/root-keys/rotate')
  @Endpoint({
    summary: 'Rotate the root key and rewrap every data key',
    access: 'installation-operator',
    returns: rootKeys,
    status: 202,
  })
  rotateRootKey(@CurrentCaller() caller: Caller): Promise<Returned<typeof rootKeys>> {
    return this.root.rotate(caller);
  }
}
