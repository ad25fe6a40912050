# The checks of `ispl lsp` in a real editor, and of the extension for VS Code.

# test_neovim FOLDER, which holds the `ispl` to test.
test_neovim() {
  has nvim || apt_install neovim
  PATH=$1:$PATH step nvim --headless --clean -n -c 'luafile editors/neovim/test.lua' </dev/null
}

# Biome comes from the page's packages.
test_vscode() (
  cd editors/vscode
  step npm ci --ignore-scripts
  step ../../web/node_modules/.bin/biome ci --error-on-warnings
  step npx --no-install -- vsce package --out "$TARGET_DIR/ispl.vsix"
)
