import { Fragment, type ReactNode } from "react";
import type { Block, Span } from "../blocks.ts";

function Spans({ spans }: { spans: Span[] }): ReactNode {
  return spans.map(({ text, bold, italic, strike, code, href }, at) => {
    let node: ReactNode = code ? <code>{text}</code> : text;
    if (bold) node = <strong>{node}</strong>;
    if (italic) node = <em>{node}</em>;
    if (strike) node = <s>{node}</s>;
    if (href) node = <a href={href} title={href} target="_blank" rel="noopener noreferrer">{node}</a>;
    return <Fragment key={at}>{node}</Fragment>;
  });
}

function BlockView({ block }: { block: Block }): ReactNode {
  switch (block.type) {
    case "paragraph":
      return (
        <p>
          <Spans spans={block.spans} />
        </p>
      );
    case "heading": {
      const Heading = block.level <= 2 ? "h2" : "h3";
      return (
        <Heading>
          <Spans spans={block.spans} />
        </Heading>
      );
    }
    case "code":
      return <pre>{block.text}</pre>;
    case "quote":
      return <blockquote>{drawn(block.blocks)}</blockquote>;
    case "list": {
      const items = block.items.map((item, at) => <li key={at}>{drawn(item)}</li>);
      return block.start === undefined ? <ul>{items}</ul> : <ol start={block.start}>{items}</ol>;
    }
    case "table": {
      const rows = block.rows.map((cells, row) => {
        const Cell = row === 0 ? "th" : "td";
        return (
          <tr key={row}>
            {cells.map((spans, at) => (
              <Cell key={at}>
                <Spans spans={spans} />
              </Cell>
            ))}
          </tr>
        );
      });
      return (
        <table>
          <tbody>{rows}</tbody>
        </table>
      );
    }
    case "rule":
      return <hr />;
  }
}

const drawn = (blocks: Block[]) => blocks.map((block, at) => <BlockView key={at} block={block} />);

export function Body({ blocks, language }: { blocks: Block[]; language: string | null }): ReactNode {
  return <div className="faq-body" dir="auto" lang={language ?? undefined}>{drawn(blocks)}</div>;
}
