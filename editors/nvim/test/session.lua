-- Edits a grammar in Neovim with the real server. `editors/check` runs it.

---@param method string
---@param line integer from 1
---@param byte integer from 0
---@return table
local function ask(method, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local replies = vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(0, "utf-16"), 60000)
  return replies[vim.g.compa_client].result
end

---@param count integer
---@return table[]
local function diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics came")
  return vim.diagnostic.get(0)
end

---@param line integer from 1
---@param byte integer from 0
---@return string
local function highlight(line, byte)
  return vim.fn.synIDattr(vim.fn.synID(line, byte + 1, 1), "name")
end

local function session()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile({
    "concrete Forms = { param Case = Nom | Acc; lincat N = { s : Case => Set };",
    'oper noun : Str -> N = \\w -> { s = table Case [w; w + "m"] }; }',
  }, folder .. "/forms.cp")
  local rule = 'clause (case : N) : S = { s = "ā𝔞" ++ case.s ! Ac };'
  vim.fn.writefile({
    'concrete Main = { include "forms.cp"; lincat S = { s : Set };',
    'lin rosa : N = noun "rosa";',
    rule,
    "}",
  }, folder .. "/main.cp")
  vim.cmd("edit " .. folder .. "/main.cp")

  local fault = diagnostics(1)[1]
  assert(fault.code == "E0201" and rule:sub(fault.col + 1, fault.end_col) == "Ac", vim.inspect(fault))
  vim.api.nvim_buf_set_text(0, 2, fault.end_col, 2, fault.end_col, { "c" })
  diagnostics(0)

  assert(ask("textDocument/hover", 2, 5).contents.value:find("rosam"), "no inflection table")
  local definition = ask("textDocument/definition", 2, 16)[1]
  assert(definition.uri:find("forms.cp$") and definition.range.start.line == 1, vim.inspect(definition))

  assert(highlight(2, 0) == "compaSection" and highlight(2, 21) == "compaString", "no highlighting")
  assert(highlight(3, 8) == "", "an argument named `case` looks like a keyword")
end

local passed, failure = pcall(session)
io.stderr:write(passed and "neovim: ok\n" or failure .. "\n")
vim.cmd(passed and "qall!" or "cquit!")
