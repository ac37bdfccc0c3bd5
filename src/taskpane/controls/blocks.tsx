import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { type Block, type Picture, type Table, unstyled } from "../../report/blocks";
import { contentText } from "../../report/layout/text";
import { STYLES, type Style } from "../../workbook/styles";
import { Figures } from "./figures";
import { Hint, Paragraph } from "./layout";
import { Notice } from "./notice";

/** Text longer than this wraps in its cell. */
const LONG_TEXT = 24;

const useStyles = makeStyles({
  heading: { ...typographyStyles.caption1Strong, margin: 0 },
  picture: { display: "block", maxWidth: "100%", height: "auto" },
  scroller: { overflow: "auto", maxHeight: "70vh" },
  table: { ...typographyStyles.caption1, minWidth: "100%", borderCollapse: "collapse", overflowWrap: "normal" },
  cell: {
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalSNudge}`,
    borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    verticalAlign: "top",
    whiteSpace: "nowrap",
    fontVariantNumeric: "tabular-nums",
  },
  header: { position: "sticky", top: 0, backgroundColor: tokens.colorNeutralBackground3 },
  long: { whiteSpace: "normal", minWidth: "150px" },
  strong: { fontWeight: tokens.fontWeightSemibold },
  marked: { backgroundColor: tokens.colorBrandBackground2, outline: "1px solid", outlineOffset: "-2px" },
});

/** As an image, the SVG's ids and styles stay apart from the page's. */
export function PictureView({ picture }: { readonly picture: Picture }): ReactNode {
  const { svg, width, height, description } = picture;
  const source = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return <img className={useStyles().picture} src={source} width={width} height={height} alt={description} />;
}

function TableView({ table, label }: { readonly table: Table; readonly label: string }): ReactNode {
  const styles = useStyles();
  const { columns, rows } = table;
  return (
    <div role="group" aria-label={label} tabIndex={0} className={styles.scroller}>
      <table className={styles.table}>
        <thead>
          <tr>
            {columns.map(({ title, align }, index) => {
              const Cell = title ? "th" : "td";
              return (
                <Cell key={index} className={mergeClasses(styles.cell, styles.header)} style={{ textAlign: align }}>
                  {title}
                </Cell>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, rowIndex) => (
            <tr key={rowIndex}>
              {row.map((cell, index) => {
                const [text, { style }] = [contentText(cell), unstyled(cell)];
                const { bold, fill }: Style = style ? STYLES[style] : {};
                const looks = [text.length > LONG_TEXT && styles.long, bold && styles.strong, fill && styles.marked];
                return (
                  <td
                    key={index}
                    className={mergeClasses(styles.cell, ...looks)}
                    style={{ textAlign: columns[index]?.align }}
                  >
                    {text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Any report's blocks, under a heading of the screen's. `label` names its tables for screen readers. */
export function Blocks({ blocks, label }: { readonly blocks: readonly Block[]; readonly label: string }): ReactNode {
  const styles = useStyles();
  return blocks.map((block, index) => {
    switch (block.kind) {
      case "title":
      case "heading":
        return (
          <h2 key={index} className={styles.heading}>
            {block.text}
          </h2>
        );
      case "paragraph":
        if (!block.tone) return <Paragraph key={index}>{block.text}</Paragraph>;
        if (block.tone === "note") return <Hint key={index}>{block.text}</Hint>;
        return <Notice key={index} tone={block.tone} headline={block.text} />;
      case "facts": {
        const figures = block.facts.map(([name, value]) => ({ name, value: contentText(value) }));
        return <Figures key={index} figures={figures} />;
      }
      case "table":
        return <TableView key={index} table={block} label={label} />;
      case "picture":
        return <PictureView key={index} picture={block} />;
    }
  });
}
