// Makes a browser say that it prints, is dark, and so on. What is not named is the viewer's own again.

export async function setChromiumMedia(page, { type = '', ...features } = {}) {
  const session = (page.mediaSession ??= await page.createCDPSession());
  await session.send('Emulation.setEmulatedMedia', {
    media: type,
    features: Object.entries(features).map(([name, value]) => ({ name, value })),
  });
}

/** WebDriver has no command for this, so it sets what Firefox's own developer tools do. */
export async function setFirefoxMedia(page, media = {}) {
  const { connection } = page.browser();
  const { result } = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
  const overrides = {
    mediumOverride: media.type ?? '',
    prefersColorSchemeOverride: media['prefers-color-scheme'] ?? 'none',
    forcedColorsOverride: media['forced-colors'] ?? 'none',
  };
  const motion = Number(media['prefers-reduced-motion'] === 'reduce');
  for (const { context } of result.contexts) {
    const { result } = await connection.send('script.evaluate', {
      expression: `Services.prefs.setIntPref('ui.prefersReducedMotion', ${motion});
        for (const { browsingContext } of gBrowser.browsers) Object.assign(browsingContext, ${JSON.stringify(overrides)});`,
      target: { context },
      awaitPromise: false,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
  }
}
