import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const dialog = { closeButtonProps: { 'aria-label': 'Close' }, overlayProps: { backgroundOpacity: 0.45 } };

/** Colour is kept for state and for the main action. Everything else is one family of cool greys. */
export const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: 8,
  black: '#171c28',
  colors: {
    gray: [
      '#f7f8fa',
      '#f0f2f5',
      '#e6e9ee',
      '#dfe3e9',
      '#cfd4dd',
      '#a5adbb',
      '#667085',
      '#4b5466',
      '#333b4b',
      '#1e2431',
    ],
    dark: [
      '#e3e6ed',
      '#c3c8d4',
      '#9aa2b3',
      '#6f788b',
      '#333a49',
      '#282e3b',
      '#1f2430',
      '#171b24',
      '#12151c',
      '#0d1016',
    ],
  },
  defaultRadius: 'md',
  radius: { sm: '5px', md: '7px', lg: '10px' },
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontFamilyMonospace: "'JetBrains Mono Variable', ui-monospace, monospace",
  headings: {
    fontWeight: '620',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  components: {
    Alert: { defaultProps: { p: 'sm' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none' } },
    Card: { defaultProps: { withBorder: true, radius: 'lg' } },
    Checkbox: { defaultProps: { radius: 4 } },
    Drawer: { defaultProps: { ...dialog, position: 'right' } },
    Menu: { defaultProps: { shadow: 'md' } },
    Modal: { defaultProps: { ...dialog, radius: 'lg', padding: 'lg' } },
    Notification: { defaultProps: { withBorder: true, closeButtonProps: { 'aria-label': 'Dismiss' } } },
    SegmentedControl: { defaultProps: { withItemsBorders: false } },
    Table: { defaultProps: { verticalSpacing: 'xs', horizontalSpacing: 'md' } },
  },
});

type Tints = Record<string, [background: string, text: string]>;

/** Colours for badges and alerts. Each pair meets WCAG AA contrast, which Mantine's defaults do not. */
const tints = (pairs: Tints): Record<string, string> =>
  Object.fromEntries(
    Object.entries(pairs).flatMap(([color, [background, text]]) => [
      [`--mantine-color-${color}-light`, background],
      [`--mantine-color-${color}-light-color`, text],
    ]),
  );

export const colorVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--canvas': '#f7f8fa',
    '--surface': '#ffffff',
    '--sunken': '#f3f5f8',
    '--line': '#e3e6ec',
    '--mantine-color-dimmed': '#596274',
    '--mantine-color-placeholder': '#6b7486',
    '--mantine-color-error': '#bd2525',
    ...tints({
      gray: ['#edeff3', '#434c5e'],
      indigo: ['#ebeffe', '#2f48b8'],
      green: ['#e3f5e8', '#17602f'],
      yellow: ['#fdf2d5', '#774a00'],
      red: ['#fdeaea', '#a81f1f'],
    }),
  },
  dark: {
    '--canvas': '#0f1218',
    '--surface': '#171b24',
    '--sunken': '#1d222d',
    '--line': '#282e3b',
    '--mantine-color-dimmed': '#9fa7b8',
    '--mantine-color-placeholder': '#8d95a7',
    '--mantine-color-error': '#ff8f8f',
    '--mantine-color-anchor': '#9db0ff',
    ...tints({
      gray: ['#272d3a', '#c3c8d4'],
      indigo: ['#212a4f', '#b4c2ff'],
      green: ['#15301f', '#86dfa1'],
      yellow: ['#352a10', '#f4cd72'],
      red: ['#3a1c20', '#ffa8a8'],
    }),
  },
});
