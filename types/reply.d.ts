// What `/_screen` answers. popdash/web/server/screens.py and popdash/web/ui/screen.py write it.

/** Plotly's attributes and Dash's properties, which only those libraries check. */
// biome-ignore lint/suspicious/noExplicitAny: their shape is not ours to state
type Loose = any;
type Props = Record<string, Loose>;

interface Reply {
  query: string;
  years: number[];
  year: number;
  movesYear: boolean;
  problems: string[];
  screen: ScreenContent;
}

interface Refusal {
  refusal: string;
}

interface ScreenContent {
  charts: Record<string, ChartUpdate>;
  /** A list has a text for each year. */
  texts: Record<string, string | string[]>;
  tables: Record<string, Table>;
  controls: Record<string, Props>;
  props: Record<string, Props>;
  settings: { lang: string; theme: string; keys: string; layout: string; partial?: string };
}

interface ChartUpdate {
  key: string;
  /** Left out where the page already holds the template with this key. */
  template?: Template;
  live: unknown[];
  held: unknown[];
  followsYear: boolean;
  clickEdit: string;
}

/** A Plotly figure in which any value may be one of the markers of popdash/charts/figure.py. */
interface Template {
  data: Props[];
  layout: Props;
}

interface Table {
  header: string[];
  rows: string[][];
  /** These two come with a table that can be sorted. */
  columns?: string[];
  order?: string;
}
