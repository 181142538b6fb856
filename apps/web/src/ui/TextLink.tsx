import { Anchor, type AnchorProps, Button, type ButtonProps } from '@mantine/core';
import { createLink } from '@tanstack/react-router';
import type { MouseEventHandler, ReactNode, Ref } from 'react';

interface AnchorParts {
  ref?: Ref<HTMLAnchorElement>;
  children?: ReactNode;
  onClick?: MouseEventHandler;
}

function StyledAnchor(props: AnchorProps & AnchorParts): ReactNode {
  return <Anchor fz="inherit" fw={550} {...props} />;
}

function ButtonAnchor(props: ButtonProps & AnchorParts): ReactNode {
  return <Button component="a" {...props} />;
}

export const TextLink = createLink(StyledAnchor);

export const ButtonLink = createLink(ButtonAnchor);
