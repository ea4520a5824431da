/** Calls what a module of bench/page exports. A part may take longer than the driver waits for one call. */
export async function call(page, module, name, argument) {
  await page.evaluate(
    (module, name, argument) => {
      globalThis.outcome = undefined;
      import(`/page/${module}.js`)
        .then((exports) => exports[name](argument))
        .then(
          (value) => (globalThis.outcome = { value }),
          (error) => (globalThis.outcome = { error: String(error?.stack ?? error) }),
        );
    },
    module,
    name,
    argument,
  );
  for (;;) {
    const outcome = await page.evaluate(() => globalThis.outcome);
    if (outcome?.error) throw new Error(outcome.error);
    if (outcome) return outcome.value;
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/** The browser, and the address of the benchmark's files. */
export class Stage {
  constructor(browser, url) {
    Object.assign(this, { browser, url });
  }

  /** Each page has a process and an empty cache of its own. */
  async withPage(work, path = '') {
    const context = await this.browser.createBrowserContext();
    try {
      const page = await context.newPage();
      await page.setViewport({ width: 1280, height: 800 });
      if (path !== null) await page.goto(this.url + path);
      return await work(page);
    } finally {
      await context.close();
    }
  }

  run(module, name, argument) {
    return this.withPage((page) => call(page, module, name, argument));
  }
}
