import { copyText } from '../export/hand-over.js';
import { sameConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import { isDisplayed } from '../toolbar/roving.js';
import type { Tool } from '../toolbar/toolbar.js';
import type { Exporter } from './controls-context.js';
import type { Desk } from './desk.js';
import { importDialog } from './import-dialog.js';
import { presetsItem } from './line-menu.js';
import { SEPARATOR, type MenuEntry } from './menus.js';

export function exportItems({ say }: Desk, send: Exporter): MenuEntry[] {
  const items = (formatted: boolean) => [
    { label: say('export.csv'), act: () => send({ format: 'csv', formatted }, 'file') },
    { label: say('export.tsv'), act: () => send({ format: 'tsv', formatted }, 'file') },
    { label: say('export.clipboard'), act: () => send({ format: 'tsv', formatted }, 'clipboard') },
  ];
  const workbook = (formatted: boolean) => ({
    label: say('export.xlsx'),
    act: () => send({ format: 'xlsx', formatted }, 'file'),
  });
  return [
    workbook(true),
    ...items(false),
    SEPARATOR,
    { label: say('export.formatted'), items: items(true) },
    { ...workbook(false), label: say('export.rawXlsx') },
  ];
}

/** First come the tools that the toolbar has no room for. */
export function moreItems(desk: Desk, button: HTMLElement, tools: readonly Tool[]): MenuEntry[] {
  const { say, config, rights, context } = desk;
  const folded = tools.filter(({ name }) =>
    [...(button.parentElement?.querySelectorAll(`#tool-${name}`) ?? [])].some((own) => !isDisplayed(own)),
  );
  const openReading = context.reading();
  const copy = async () =>
    (await copyText(JSON.stringify(config, null, 2)))
      ? context.announce(say('status.copied'))
      : context.warn(say('status.copyFailed'));
  return [
    ...folded.map((tool) => ({
      label: say(`toolbar.${tool.name}`),
      isDisabled: !tool.isEnabled,
      opensDialog: !!tool.opens,
      act: () => tool.act(button),
    })),
    SEPARATOR,
    presetsItem(desk),

    rights.arrange && { label: say('toolbar.copyConfig'), act: () => context.track(copy()) },
    rights.arrange && {
      label: say('toolbar.importConfig'),
      opensDialog: true,
      act: () => desk.show(importDialog(desk)),
    },
    !!openReading && { label: say('reading.title'), opensDialog: true, act: () => openReading(button) },
  ];
}

/** A view's short forms must be spelt out before it can be told from the one in force. */
export async function isInForce({ context, config }: Desk, view: Config): Promise<boolean> {
  const complete = await context.complete(view).catch(() => undefined);
  return !!complete && sameConfig({ filter: true, ...complete }, { filter: true, ...config });
}
