-- Drives `ispl lsp` with Neovim's own client. From the repository's root, with `ispl` on the path:
--   nvim --headless --clean -n -c 'luafile editors/neovim/test.lua'

local PATIENCE_MS = 30000

local MODEL = {
  "Constants n = 2; end Constants",
  "for (i in 1..n) Agent Lamp[i]",
  "  Vars: on : boolean; end Vars",
  "  Actions = {press};",
  "  Protocol: Other : {press}; end Protocol",
  "  Evolution: on = ~on if Action = press; end Evolution",
  "end Agent",
  "Evaluation for (i in 1..n) lit[i] if Lamp[i].on = true; end Evaluation",
  "InitStates all (i in 1..n) Lamp[i].on = false; end InitStates",
  "Formulae",
  "  /* 😀 */ AG (lit_1 → Lamp_2.no = true);",
  "  for (i in 1..n) AG lit[i];",
  "end Formulae",
}

local function expect(found, expected)
  assert(vim.deep_equal(found, expected), ("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)))
end

local function await(condition, what)
  assert(vim.wait(PATIENCE_MS, condition, 20), "waited in vain for " .. what)
end

local function line(number)
  return vim.fn.getline(number)
end

-- Opens the model, and returns the client. A Neovim that is new enough is set up by the lines in the manual.
local function open()
  local path = vim.fn.tempname() .. ".ispl"
  vim.fn.writefile(MODEL, path)
  if vim.lsp.enable then
    assert(loadstring(table.concat(vim.fn.readfile("docs/editors.md"), "\n"):match("```lua\n(.-)```")))()
    vim.cmd("edit " .. path)
  else
    vim.cmd("edit " .. path)
    vim.lsp.buf_attach_client(0, vim.lsp.start_client({ name = "ispl", cmd = { "ispl", "lsp", "--verdicts", "lenses" } }))
  end
  local clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  await(function() return clients()[1] and clients()[1].initialized end, "the server")
  return clients()[1]
end

local function test()
  local client = open()
  local encoding = client.offset_encoding

  -- Asks with the cursor just inside `word` on a line.
  local function ask(method, number, word, more)
    vim.api.nvim_win_set_cursor(0, { number, (assert(line(number):find(word, 1, true))) })
    local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, encoding), more or {})
    parameters.range = parameters.range or { start = parameters.position, ["end"] = parameters.position }
    local reply = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, PATIENCE_MS))[client.id]
    return assert(reply.result, vim.inspect(reply))
  end

  local function underlined()
    return vim.tbl_map(function(found)
      return line(found.lnum + 1):sub(found.col + 1, found.end_col)
    end, vim.diagnostic.get(0))
  end

  -- The mistake after the emoji is underlined, completed and mended in the right place.
  await(function() return #underlined() > 0 end, "diagnostics")
  expect(underlined(), { "/*", "→", "no" })
  expect(ask("completion", 11, "no")[1].label, "on")
  for _, fix in ipairs(ask("codeAction", 11, "no", { context = { diagnostics = {} } })) do
    if fix.title == "Write `on`" then
      vim.lsp.util.apply_workspace_edit(fix.edit, encoding)
    end
  end
  expect(line(11), "  /* 😀 */ AG (lit_1 → Lamp_2.on = true);")
  await(function() return #underlined() == 2 end, "the mistake to go")

  expect(ask("definition", 11, "on").range.start, { line = 2, character = 8 })
  expect(#ask("references", 11, "lit", { context = { includeDeclaration = false } }), 2)
  assert(ask("hover", 11, "Lamp").contents.value:find("Sees: on. Actions: press.", 1, true))
  vim.lsp.util.apply_workspace_edit(ask("rename", 11, "Lamp", { newName = "Torch" }), encoding)
  expect(line(2), "for (i in 1..n) Agent Torch[i]")
  expect(line(11), "  /* 😀 */ AG (lit_1 → Torch_2.on = true);")

  vim.fn.setline(11, "AG(lit_1→Torch_2.on=true); -- 😀")
  local layout = ask("formatting", 11, "lit", { options = { tabSize = 2, insertSpaces = true } })
  vim.lsp.util.apply_text_edits(layout, vim.api.nvim_get_current_buf(), encoding)
  local last = vim.fn.line("$")
  expect(line(last - 2), "  AG(lit_1 -> Torch_2.on = true); -- 😀")
  await(function() return #underlined() == 0 end, "every mistake to go")

  local verdicts = { "true", "false for all 2" }
  if vim.lsp.enable then
    await(function() return #vim.lsp.inlay_hint.get({ bufnr = 0 }) == 2 end, "inlay hints")
    expect(vim.tbl_map(function(shown) return shown.inlay_hint.label end, vim.lsp.inlay_hint.get({ bufnr = 0 })), verdicts)
  else
    expect(vim.tbl_map(function(lens) return lens.command.title end, ask("codeLens", last, "end")), verdicts)
  end
  io.stdout:write(("Neovim 0.%d works with ispl lsp, in %s\n"):format(vim.version().minor, encoding))
end

local passed, failure = xpcall(test, debug.traceback)
if not passed then
  io.stderr:write(failure .. "\n")
end
vim.cmd(passed and "qall!" or "cquit!")
