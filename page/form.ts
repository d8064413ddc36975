/** The form, made from the table of options. It shows, and gives, only those that apply. */
import { groupBy } from '../generator/algebra/lists.js';
import { familyOfPart } from '../generator/options/devices.js';
import { applicableKeys, flagOf, OPTION_KEYS, OPTION_RULES } from '../generator/options/table.js';
import type { DesignOptions } from '../generator/options/types.js';
import { DEFAULT_M, hasField, KINDS } from './defaults.js';
import { element } from './elements.js';
import type { TypedOptions } from './messages.js';

type Key = keyof DesignOptions;
type Control = HTMLInputElement | HTMLSelectElement;

const DESIGN_STEP = 'Code or field';

/** What most users set. The rest wait, folded, in the table's groups. */
const STEPS: Readonly<Record<string, readonly Key[]>> = {
  'Device and clock': ['for', 'part', 'clock'],
  [DESIGN_STEP]: ['code', 'm', 'poly', 'nroots', 'bch'],
  Bus: ['interface', 'beat'],
  'Circuit and file': ['maxLevels', 'maxDepth', 'arch', 'lang'],
};

function selectOf(choices: readonly (readonly [value: string, text: string])[]): HTMLSelectElement {
  return element('select', {}, ...choices.map(([value, text]) => element('option', { value }, text)));
}

function controlFor(key: Key): Control {
  const rule = OPTION_RULES[key];
  if (rule.type === 'switch') return element('input', { type: 'checkbox' });
  if (rule.type !== 'choice') return element('input', { autocapitalize: 'off', spellcheck: 'false' });
  return selectOf([['', key === 'code' ? 'none' : 'default'], ...rule.choices.map((name) => [name, name] as const)]);
}

function rowOf(name: string, label: string, help: string, control: Control): HTMLElement {
  control.id = `option-${name}`;
  control.name = name;
  control.setAttribute('aria-describedby', `help-${name}`);
  return element(
    'div',
    { class: 'row' },
    element('label', { for: control.id }, label),
    control,
    element('small', { id: `help-${name}` }, help),
  );
}

const isSwitch = (control: Control): control is HTMLInputElement => control.type === 'checkbox';

export class Form {
  private readonly kind = selectOf([['', 'transform'], ...KINDS.map((key) => [key, key] as const)]);
  private readonly fields = new Map<Key, { readonly control: Control; readonly row: HTMLElement }>();
  private readonly sections: HTMLElement[];

  constructor(parent: HTMLElement) {
    for (const key of OPTION_KEYS.filter((other) => !KINDS.includes(other))) {
      const [flag, control] = [flagOf(key), controlFor(key)];
      this.fields.set(key, { control, row: rowOf(flag.slice(2), flag, OPTION_RULES[key].help, control) });
    }
    const rowsOf = (keys: readonly Key[]): HTMLElement[] => keys.map((key) => this.fields.get(key)!.row);
    const folded = [...this.fields.keys()].filter((key) => !Object.values(STEPS).flat().includes(key));
    this.sections = [
      ...Object.entries(STEPS).map(([title, keys]) =>
        element('fieldset', {}, element('legend', {}, title), ...rowsOf(keys)),
      ),
      ...[...groupBy(folded, (key) => OPTION_RULES[key].group)].map(([title, keys]) =>
        element('details', {}, element('summary', {}, title), ...rowsOf(keys)),
      ),
    ];
    this.sections[Object.keys(STEPS).indexOf(DESIGN_STEP)].firstChild!.after(
      rowOf('kind', 'design', 'what to build', this.kind),
    );
    parent.append(...this.sections);
    parent.addEventListener('input', ({ target }) => this.follow(target));
  }

  get options(): TypedOptions {
    // An option that is hidden may itself have hidden others.
    const kept = (options: TypedOptions): TypedOptions => {
      const keys: string[] = applicableKeys(options);
      return Object.fromEntries(Object.entries(this.typed).filter(([key]) => keys.includes(key)));
    };
    return kept(kept(this.typed));
  }

  set options(options: TypedOptions) {
    this.kind.value = KINDS.find((key) => options[key]) ?? '';
    for (const [key, { control, row }] of this.fields) {
      if (isSwitch(control)) control.checked = options[key] === true;
      else control.value = String(options[key] ?? '');
      if (key in options) row.closest('details')?.setAttribute('open', '');
    }
    this.showApplicable();
  }

  /** Marks the field that an error is about: the first one it names that is filled in, or else the first it names. */
  markFault(error: string): HTMLElement | undefined {
    const named = (error.match(/--[a-z][a-z-]*/g) ?? []).flatMap((flag) =>
      [...this.fields].filter(([key, { row }]) => flagOf(key) === flag && !row.hidden),
    );
    const [, faulty] = named.find(([key]) => key in this.typed) ?? named[0] ?? [];
    for (const field of this.fields.values()) field.control.ariaInvalid = field === faulty ? 'true' : null;
    faulty?.row.closest('details')?.setAttribute('open', '');
    return faulty?.row;
  }

  private get typed(): TypedOptions {
    const values = [...this.fields].map(([key, { control }]) => [
      key,
      isSwitch(control) ? control.checked : control.value.trim(),
    ]);
    return Object.fromEntries(
      [[this.kind.value, true], ...values].filter(([key, value]) => key && value),
    ) as TypedOptions;
  }

  /** The presets are always offered. Picking one for a transform switches to its decoder. */
  private follow(changed: EventTarget | null): void {
    const { control: preset } = this.fields.get('code')!;
    if (this.kind.value === '' && preset.value !== '') {
      if (changed === preset) this.kind.value = 'decoder';
      else preset.value = '';
    }
    this.showApplicable();
  }

  /** Only the parts of the chosen family are offered. */
  private offerParts(): void {
    const [family, part] = (['for', 'part'] as const).map((key) => this.fields.get(key)!.control as HTMLSelectElement);
    for (const option of part.options)
      option.hidden = option.value !== '' && familyOfPart(option.value) !== family.value;
    if (part.selectedOptions[0]?.hidden) part.value = '';
  }

  private showApplicable(): void {
    this.offerParts();
    const { options } = this;
    const keys = applicableKeys(options);
    this.fields.get('m')!.control.setAttribute('placeholder', hasField(options) ? '' : DEFAULT_M);
    for (const [key, { row }] of this.fields) row.hidden = key !== 'code' && !keys.includes(key);
    for (const section of this.sections) section.hidden = !section.querySelector('.row:not([hidden])');
  }
}
