import type { ReactNode } from "react";
import { Card, Empty, type Tone } from "../../../_ui/mod.ts";
import { useOverviewTexts } from "./texts.ts";

interface Series {
  name: string;
  tone: Tone;
  /** Otherwise it is bars, stacked on those of earlier series. */
  line?: boolean;
  values: (number | null)[];
}

interface ChartProps {
  title: string;
  labels: string[];
  series: Series[];
  format(value: number): string;
  /** The round numbers that the scale's middle may be, if not 1, 2, 3, 5, 10 and so on. */
  steps?: number[];
}

const TOP = 20;
const HEIGHT = 150;
/** The share of the width, in percent, kept for the scale. */
const GUTTER = 8;
const ROUND = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((power) => [1, 2, 3, 5].map((digit) => digit * power));

/** Laid out in percent across and pixels down, with no viewBox, so that its text keeps its size at any width. */
function Plot({ title, labels, series, format, steps = ROUND }: ChartProps): ReactNode {
  const stacked = (at: number, upTo = series.length) =>
    series.slice(0, upTo).reduce((sum, { line, values }) => sum + (line ? 0 : values[at] ?? 0), 0);
  const most = Math.max(...labels.flatMap((_, at) => [stacked(at), ...series.map(({ values }) => values[at] ?? 0)]));
  const step = steps.find((size) => size * 2 >= most) ?? most / 2;
  const slot = (100 - GUTTER) / labels.length;
  const x = (at: number) => `${GUTTER + at * slot}%`;
  const y = (value: number) => TOP + HEIGHT * (1 - value / step / 2);
  const last = labels.length - 1;
  const few = labels.length <= 5;

  function marks({ line, values }: Series, index: number): ReactNode {
    return values.map((value, at) => {
      if (value === null) return null;
      if (!line) {
        const height = y(0) - y(value);
        const top = y(stacked(at, index + 1));
        return <rect key={at} x={x(at + 0.16)} y={top} width={`${slot * 0.68}%`} height={height} rx={2} />;
      }
      const before = values.findLastIndex((earlier, place) => place < at && earlier !== null);
      return (
        <g key={at}>
          {before >= 0 && <line x1={x(before + 0.5)} y1={y(values[before]!)} x2={x(at + 0.5)} y2={y(value)} />}
          <circle cx={x(at + 0.5)} cy={y(value)} r={last > 31 ? 1.5 : 2.5} />
        </g>
      );
    });
  }

  return (
    <svg className="overview-chart" height={TOP + HEIGHT + 24} role="img" aria-label={title}>
      {[0, step, step * 2].map((value) => (
        <line key={value} className="overview-grid" x1={0} x2="100%" y1={y(value)} y2={y(value)} />
      ))}
      {series.map((one, index) => <g key={one.name} className={`text-${one.tone}`}>{marks(one, index)}</g>)}
      {[step, step * 2].map((value) => <text key={value} y={y(value) - 6}>{format(value)}</text>)}
      {(few ? [...labels.keys()] : [0, Math.round(last / 2), last]).map((at) => {
        const edge = few ? undefined : at === 0 ? "start" : at === last ? "end" : undefined;
        const across = x(edge === "start" ? 0 : edge === "end" ? at + 1 : at + 0.5);
        return <text key={at} x={across} y={y(0) + 18} textAnchor={edge ?? "middle"}>{labels[at]}</text>;
      })}
      {labels.map((label, at) => (
        <rect key={at} className="overview-slot" x={x(at)} y={TOP} width={`${slot}%`} height={HEIGHT}>
          <title>
            {[
              label,
              ...series.map(({ name, values }) =>
                `${name}: ${values[at] == null ? "—" : format(values[at])}`
              ),
            ]
              .join("\n")}
          </title>
        </rect>
      ))}
    </svg>
  );
}

/** A chart in a card, with the same figures as a table for screen readers. */
export function Chart(props: ChartProps): ReactNode {
  const t = useOverviewTexts();
  const { title, labels, series, format } = props;
  if (!series.some(({ line, values }) => values.some((value) => line && props.steps ? value !== null : value))) {
    return (
      <Card title={title}>
        <Empty icon="chart" title={t("no-figures")} />
      </Card>
    );
  }
  const legend = series.map(({ name, tone, line }) => (
    <span key={name} className="overview-legend small muted">
      <i className={`text-${tone} ${line ? "overview-dash" : ""}`} />
      {name}
    </span>
  ));
  return (
    <Card title={title} actions={<div className="row">{legend}</div>}>
      <Plot {...props} />
      <div className="visually-hidden">
        <table aria-label={title}>
          <tbody>
            <tr>
              <td />
              {series.map(({ name }) => <th key={name} scope="col">{name}</th>)}
            </tr>
            {labels.map((label, at) => (
              <tr key={at}>
                <th scope="row">{label}</th>
                {series.map(({ name, values }) => <td key={name}>{values[at] == null ? "—" : format(values[at])}</td>)}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
