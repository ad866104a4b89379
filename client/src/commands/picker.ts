import * as vscode from 'vscode';

export interface Choice<T> {
  readonly label: string;
  readonly description: string;
  readonly value: T;
}

/** A string starts a section. */
export type PickerRow<T> = Choice<T> | string;

/** `$(name)` would be shown as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** A picker whose rows we compute from the query, since VS Code's own matching knows no abbreviations. */
export function pick<T>(
  placeholder: string,
  rowsFor: (query: string) => readonly PickerRow<T>[],
  initial = '',
): Promise<T | undefined> {
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { value?: T }>();
  const update = (): void => {
    picker.items = rowsFor(picker.value).map((row) =>
      typeof row === 'string'
        ? { label: withoutIcons(row), kind: vscode.QuickPickItemKind.Separator }
        : {
            label: withoutIcons(row.label),
            description: withoutIcons(row.description),
            value: row.value,
            alwaysShow: true,
          },
    );
  };
  picker.placeholder = placeholder;
  picker.value = initial;
  update();
  return new Promise<T | undefined>((resolve) => {
    let shownFor = initial;
    picker.onDidChangeValue(update);
    picker.onDidChangeActive(() => (shownFor = picker.value));
    picker.onDidAccept(() => {
      // A quick Enter arrives while the rows of an earlier query still show.
      const chosen = shownFor === picker.value ? picker.selectedItems[0] : undefined;
      resolve((chosen ?? picker.items.find((item) => 'value' in item))?.value);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
