import { Anchor, type AnchorProps } from '@mantine/core';
import { createLink } from '@tanstack/react-router';
import type { MouseEventHandler, ReactNode, Ref } from 'react';

function StyledAnchor(
  props: AnchorProps & { ref?: Ref<HTMLAnchorElement>; children?: ReactNode; onClick?: MouseEventHandler },
): ReactNode {
  return <Anchor fz="inherit" fw={550} {...props} />;
}

export const TextLink = createLink(StyledAnchor);
