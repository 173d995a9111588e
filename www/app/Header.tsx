import type { VNode } from "preact";
import { goTo, lesson } from "../state/address.ts";
import {
  canRedo,
  canUndo,
  channelling,
  designing,
  redo,
  setDesigning,
  showChannels,
  undo,
  visit,
} from "../state/session.ts";
import { IconButton } from "../ui/Icon.tsx";
import { switchTheme } from "../ui/theme.ts";
import { ExportMenu } from "./menus/Export.tsx";
import { ImportButton } from "./menus/Import.tsx";
import { ExamplesMenu, NewMenu } from "./menus/New.tsx";
import { RecentMenu } from "./menus/Recent.tsx";
import { ShareMenu } from "./menus/Share.tsx";

function Modes(): VNode {
  const learning = lesson.value !== undefined;
  const enter = (design: boolean): void => {
    if (learning) goTo("");
    setDesigning(design);
  };
  const enterChannels = (): void => {
    if (learning) goTo("");
    showChannels();
  };
  return (
    <nav class="segments" aria-label="Mode">
      <button
        type="button"
        aria-pressed={!learning && !designing.value && !channelling.value}
        onClick={() => enter(false)}
      >
        Route
      </button>
      <button type="button" aria-pressed={!learning && designing.value} onClick={() => enter(true)}>
        Design
      </button>
      <button type="button" aria-pressed={!learning && channelling.value} onClick={enterChannels}>
        Channels
      </button>
      <button type="button" aria-pressed={learning} onClick={() => goTo("learn")}>
        Learn
      </button>
    </nav>
  );
}

export function Header(): VNode {
  const editing = visit.value !== undefined && lesson.value === undefined;
  return (
    <header class="header">
      <div class="bar files">
        <h1>ringroute</h1>
        <RecentMenu />
        <ExamplesMenu />
        <NewMenu />
      </div>
      <Modes />
      <div class="bar history">
        {editing && (
          <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        )}
        {editing && (
          <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
        )}
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </div>
      <div class="bar tools">
        <ImportButton />
        {editing && <ExportMenu />}
        {editing && <ShareMenu />}
      </div>
    </header>
  );
}
