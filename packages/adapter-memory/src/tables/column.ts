export const PAGE_BITS = 10;
export const PAGE_SIZE = 1 << PAGE_BITS;
export const PAGE_MASK = PAGE_SIZE - 1;

// Stands in for every page that has held nothing but zeros. Never written.
const BLANK = new Int32Array(PAGE_SIZE);

/**
 * An endless array of numbers, all 0 at first. It grows a page at a time, so growth copies nothing and gives the
 * garbage collector nothing to trace. A page takes four bytes a number until one of its numbers needs eight.
 */
export class Column {
  readonly #pages: (Int32Array | Float64Array)[] = [BLANK];

  get(index: number): number {
    const pages = this.#pages;
    const at = index >>> PAGE_BITS;
    return at < pages.length ? pages[at]![index & PAGE_MASK]! : 0;
  }

  set(index: number, value: number): void {
    const pages = this.#pages;
    const at = index >>> PAGE_BITS;
    const page = at < pages.length ? pages[at]! : BLANK;
    if (page !== BLANK && (value | 0) === value) page[index & PAGE_MASK] = value;
    else if (value !== 0) this.#pageFor(at, value)[index & PAGE_MASK] = value;
  }

  #pageFor(at: number, value: number): Int32Array | Float64Array {
    const pages = this.#pages;
    while (pages.length <= at) pages.push(BLANK);
    if ((value | 0) === value) pages[at] = new Int32Array(PAGE_SIZE);
    else if (pages[at] instanceof Int32Array) pages[at] = new Float64Array(pages[at]);
    return pages[at]!;
  }
}
