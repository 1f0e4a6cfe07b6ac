"use client";

import { Component, memo, type ReactNode, useDeferredValue, useId, useState } from "react";
import { Block } from "./block.tsx";
import { createBlockReader } from "./block-reader.ts";
import "./markdown.css";

interface MarkdownProps {
  text: string;
  /** More text is coming, so half-written syntax at the end is shown as it is about to look. */
  streaming?: boolean;
}

function PlainText({ text }: { text: string }): ReactNode {
  return (
    <p dir="auto" className="whitespace-pre-wrap">
      {text}
    </p>
  );
}

/** Whatever goes wrong in formatting, the words are still shown. React catches errors only in a class. */
class PlainTextOnError extends Component<{ text: string; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    return this.state.failed ? <PlainText text={this.props.text} /> : this.props.children;
  }
}

const Blocks = memo(function Blocks({ text, streaming = false }: MarkdownProps): ReactNode {
  const id = useId();
  const [read] = useState(() => createBlockReader(id));
  const elements = read(text, streaming);
  if (!elements) return <PlainText text={text} />;
  return elements.map((element, index) => <Block key={index} element={element} />);
});

export const Markdown = memo(function Markdown({ text, streaming = false }: MarkdownProps): ReactNode {
  // Typing comes first, and a slow device skips the tokens in between.
  const deferred = useDeferredValue(text);
  return (
    <div className="markdown">
      <PlainTextOnError text={text}>
        <Blocks text={streaming ? deferred : text} streaming={streaming} />
      </PlainTextOnError>
    </div>
  );
});
