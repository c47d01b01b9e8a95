// What the scripts in assets/ offer each other, and what they use of Plotly and Dash.

declare var popdash: Popdash;
declare var popdashHost: boolean | undefined;

type Edit = [control: string, value: string];
type Point = [x: number, y: number];
type Action = (value: string, button: HTMLElement) => unknown;
type QueueOptions = RequestInit & { hasOwnSign?: boolean; headers?: Record<string, string> };
type Scales = { x(value: number): number; y(value: number): number };
type Snapshot = Pick<Trace, "x" | "y">[];

/** Each part is set by the script of its name. */
interface Popdash {
  actions: Record<string, Action> & { fullScreen(): unknown; open(subject: string): void };
  address: {
    write(address: () => string, isMoving: boolean): void;
    startEntry(): void;
    cancel(): void;
  };
  charts: {
    heldTemplates(): string[];
    hasDrawn(): boolean;
    receive(incoming: Record<string, ChartUpdate>, glides?: boolean, isPartial?: boolean): void;
    draw(yearIndex: number, year: number, holdAxes: boolean): void;
  };
  controls: {
    set(control: string, props: Props): void;
    receive(screen: Pick<ScreenContent, "controls" | "props">, beingEdited: (string | undefined)[]): void;
  };
  draft: {
    send(path: string, parameters: string): Promise<Response>;
    controls(): string[];
    answer(control: string, value: string): void;
  };
  focus: { remember(containerId: string): void };
  kept: { exchange(dataset: string | null, pins: string | undefined, edits: Edit[]): string | null };
  menus: { mend(): void };
  paths: { of(trace: Trace, scales: Scales): { lines: string[]; fill: string | null } | null };
  problems: { show(texts: string[]): void; showOffline(): void; write(): void };
  queue: { fetch(address: string, options?: QueueOptions): Promise<Response> };
  requests: {
    screen(link: string, edits: Edit[], layout: string, patience?: AbortSignal): Promise<Response>;
    queued(path: string, link: string): Promise<Response>;
    refusalIn(response: Response): Promise<string>;
  };
  reshape: { recognises(plot: Plot, trace: Trace): boolean; move(plot: Plot, trace: Trace): boolean };
  shared: {
    page: string;
    pause(ms: number): Promise<void>;
    create<Tag extends keyof HTMLElementTagNameMap>(
      tag: Tag,
      properties?: Partial<HTMLElementTagNameMap[Tag]>,
    ): HTMLElementTagNameMap[Tag];
    required<Found extends Element = HTMLElement>(selector: string, within?: ParentNode): Found;
    targetOf(event: Event): HTMLElement;
    unescaped(text: string): string;
  };
  templates: {
    fill(node: Loose, values: Pick<ChartUpdate, "live" | "held">, yearIndex: number): Loose;
    changingIn(trace: Props): Props | null;
    lateIn(template: Template): number[];
  };
  texts: { show(screen: Pick<ScreenContent, "texts" | "tables">, yearIndex: number): void };
  tween: {
    stop(plot: Plot): void;
    snapshot(plot: Plot): Snapshot | undefined;
    from(plot: Plot, snapshot: Snapshot | undefined): void;
  };
  view: {
    link(): string;
    refresh(): void;
    openLink(): void;
    draw(): void;
    edit(control: string, value: string): void;
    yearMoved(): void;
  };
  year: {
    index(): number;
    value(): number;
    isPlaying(): boolean;
    pause(): void;
    receive(years: number[], chosen: number | null): void;
    togglePlay(): void;
    choose(year: number): void;
    slide(year: number): void;
  };
}

interface Trace extends Props {
  x: (number | null)[];
  y: (number | null)[];
}

/** A chart's element. It has `data` and `layout` from Plotly's first drawing until its purge. */
interface Plot extends HTMLElement {
  dataset: { chart: string };
  data?: Trace[];
  layout?: Props;
  /** Private to Plotly, so only reshape.js reads it, and counts on none of it. */
  _fullLayout?: Record<string, { l2p?: (value: number) => number } | undefined>;
  on(event: "plotly_click", listener: (event: { points: { x: number; y: number }[] }) => void): void;
}

declare var Plotly: {
  react(plot: Plot, data: Trace[], layout: Props, config: Props): Promise<unknown>;
  purge(plot: Plot): void;
  toImage(figure: Props, options: Props): Promise<string>;
};

declare var dash_clientside: {
  popdash: Record<string, (value: string) => void>;
  set_props(id: string | Props, props: Props): void;
  callback_context: { inputs_list: { id: Props; value: unknown }[] };
};

// The scripts select HTML elements, unless they say otherwise.
interface ParentNode {
  querySelector<Found extends Element = HTMLElement>(selector: string): Found | null;
  querySelectorAll<Found extends Element = HTMLElement>(selector: string): NodeListOf<Found>;
}

interface Element {
  closest<Found extends Element = HTMLElement>(selector: string): Found | null;
}
