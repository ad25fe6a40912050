# The browsers that tests and benchmarks drive.

# Exports CHROMIUM for Playwright, which uses a browser of its own where that is unset.
# The headless shell comes first, since a whole Chromium builds an unseen window for every test.
need_chromium() {
  [ -n "${CHROMIUM:-}" ] && return
  local name
  for name in chromium-headless-shell chromium chromium-browser google-chrome; do
    CHROMIUM=$(command -v $name) && export CHROMIUM && return
  done
  if has apt-get; then
    apt_install chromium-headless-shell || apt_install chromium
    CHROMIUM=$(command -v chromium-headless-shell || command -v chromium || command -v chromium-browser)
    export CHROMIUM
  else
    (cd web && step npx --no-install playwright install chromium)
  fi
}

# Exports FIREFOX for the smoke test, which drives it with puppeteer-core: Playwright works only with its own build.
need_firefox() {
  [ -n "${FIREFOX:-}" ] && return
  has firefox-esr || has firefox || apt_install firefox-esr
  FIREFOX=$(command -v firefox-esr || command -v firefox)
  export FIREFOX
}
