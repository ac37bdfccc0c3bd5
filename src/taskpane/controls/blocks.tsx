import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, memo } from "react";
import { type Picture, type Table, unstyled } from "../../report/blocks";
import { contentText } from "../../report/layout/text";
import type { BriefBlock, Pages } from "../../sheets/kind";
import { STYLES, type Style } from "../../workbook/styles";
import { repaint } from "../theme/repaint";
import { useLook } from "../theme/use-look";
import { FaultList } from "./faults";
import { Figures, Rules } from "./figures";
import { Hint, Paragraph, Section, Stack } from "./layout";
import { Notice } from "./notice";
import { Stepper } from "./stepper";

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
function PictureView({ picture }: { readonly picture: Picture }): ReactNode {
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

interface Props {
  readonly blocks: readonly BriefBlock[];
  /** The one whose cells need no sheet's name. */
  readonly sheet?: string;
}

/** Any report's blocks, under a heading of the screen's. `label` names its tables for screen readers. */
export function Blocks({ blocks, label, sheet = "" }: Props & { readonly label: string }): ReactNode {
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
      case "rules":
        return <Rules key={index} rules={block.rules} />;
      case "reasons":
        return <FaultList key={index} faults={block.reasons} sheet={sheet} />;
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

/** Each heading begins a section. Pictures are taken to be drawn for paper. */
export const Sections = memo(function Sections({ blocks, sheet }: Props): ReactNode {
  const { palette } = useLook();
  const sections: { title: string; body: BriefBlock[] }[] = [{ title: "", body: [] }];
  for (const block of blocks) {
    if (block.kind === "heading") sections.push({ title: block.text, body: [] });
    else sections[sections.length - 1].body.push(block.kind === "picture" ? repaint(block, palette) : block);
  }
  return sections.map(({ title, body }, index) => {
    const content = <Blocks key={index} blocks={body} label={title} sheet={sheet} />;
    return index === 0 ? (
      content
    ) : (
      <Section key={index} title={title}>
        {content}
      </Section>
    );
  });
});

export function Paged({
  pages,
  index,
  onChange,
}: {
  pages: Pages;
  index: number;
  onChange: (index: number) => void;
}): ReactNode {
  return (
    <>
      <Stepper noun={pages.noun} count={pages.count} index={index} onChange={onChange} />
      <div aria-live={pages.isAnnounced ? "polite" : undefined}>
        <Stack>
          <Blocks blocks={pages.at(index)} label={pages.noun} />
        </Stack>
      </div>
    </>
  );
}
