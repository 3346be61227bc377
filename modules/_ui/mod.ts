/**
 * What a page of the web app is made of. It runs in the browser only.
 * @module
 */
export { Link, useLocation, useSearchParams } from "wouter";
export { ApiError, createClient } from "./client.ts";
export type { ApiClient, Query } from "./client.ts";
export { SessionContext, useSession } from "./session.ts";
export type { Me, Session, ToastOptions } from "./session.ts";
export { LanguageContext, useErrorText, useFormats, useTexts } from "./texts.ts";
export { saveFile, useAction, useBlobUrl, useGet, useList, useSettled } from "./data.ts";
export type { Action, ActionOptions, Fetched, FetchedList } from "./data.ts";
export type { Patch } from "./optimistic.ts";
export { Icon } from "./icon.tsx";
export { Button, Checkbox, Chips, Form, Select, Switch, TextArea, TextField } from "./controls.tsx";
export type { Option } from "./controls.tsx";
export { Avatar, Badge, Card, Empty, Loaded, Loading, More, Page, Tile } from "./layout.tsx";
export type { Tone } from "./layout.tsx";
export { Table } from "./table.tsx";
export type { Column } from "./table.tsx";
export { ConfirmButton, Dialog, Secret } from "./dialog.tsx";
export { ComboBox, Menu, usePick } from "./popups.tsx";
export type { MenuItem, PickOption, PickRequest } from "./popups.tsx";
export { Tabs } from "./tabs.tsx";
export { Slot } from "./slots.tsx";
export type { Insertable, SlotProps } from "./slots.tsx";
export { SaveBar } from "./save_bar.tsx";
export { useCommands } from "./commands.ts";
export type { Command } from "./commands.ts";
export { Shortcut } from "./shortcut.tsx";
export { SchemaField, SchemaFields } from "./schema_field.tsx";
export type { JsonSchema } from "./schema_field.tsx";
export { DurationField, isTimeUnit, secondsIn, useSpan } from "./duration_field.tsx";
export type { TimeUnit } from "./duration_field.tsx";
export { MoveButtons, moved, Parts } from "./parts.tsx";
export { including, languageName, useChannelLabel, useChannelNames, useDeskNames } from "./names.ts";
export type { DeskNames } from "./names.ts";
export { ActionSteps, blankStep, ByName, useStepInWords } from "./ticket_actions.tsx";
export type { ActionKind, ActionStep } from "./ticket_actions.tsx";

// For the app's shell, which draws the pages.
export { SlotContext } from "./slots.tsx";
export { currentCommands } from "./commands.ts";
export { PickerHost, preloadPicker } from "./popups.tsx";
export { guardHistory, guardNavigation } from "./save_bar.tsx";

/** What a page's component is given: the values of the `:names` in its path. */
export interface PageProps {
  params: Record<string, string | undefined>;
}
