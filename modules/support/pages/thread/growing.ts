import { type RefObject, useLayoutEffect, useRef } from "react";

/** A ref for a text area that is as tall as its text. Not every browser knows `field-sizing`. */
export function useGrowing(text: string): RefObject<HTMLTextAreaElement | null> {
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (CSS.supports("field-sizing", "content")) return;
    const box = field.current!;
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
  }, [text]);
  return field;
}
