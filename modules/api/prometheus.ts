import type { Metric } from "../../bot/mod.ts";

export const PROMETHEUS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

const identifier = (name: string) => name.replace(/\W/g, "_");
const escapeHelp = (text: string) => text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");

function sample(name: string, { labels = {}, value }: Pick<Metric, "labels" | "value">): string {
  const pairs = Object.entries(labels).map(([key, text]) =>
    `${identifier(key)}="${escapeHelp(text).replaceAll('"', '\\"')}"`
  );
  return `${name}${pairs.length > 0 ? `{${pairs.join(",")}}` : ""} ${`${value}`.replace("Infinity", "Inf")}`;
}

function linesOf(name: string, metric: Metric): string[] {
  if (metric.type !== "histogram") return [sample(name, metric)];
  const { labels, value, sum = 0, buckets = [] } = metric;
  const bucket = (le: string, count: number) => sample(`${name}_bucket`, { labels: { ...labels, le }, value: count });
  return [
    ...buckets.map(({ upTo, count }) => bucket(`${upTo}`, count)),
    bucket("+Inf", value),
    sample(`${name}_sum`, { labels, value: sum }),
    sample(`${name}_count`, { labels, value }),
  ];
}

/** Metrics in the text format, which wants all samples of a name together under one header. */
export function prometheusText(metrics: Metric[]): string {
  return [...Map.groupBy(metrics, ({ name }) => `switchboard_${identifier(name)}`)].flatMap(([name, samples]) => [
    `# HELP ${name} ${escapeHelp(samples[0]!.help)}`,
    `# TYPE ${name} ${samples[0]!.type ?? "gauge"}`,
    ...samples.flatMap((metric) => linesOf(name, metric)),
  ]).join("\n") + "\n";
}
