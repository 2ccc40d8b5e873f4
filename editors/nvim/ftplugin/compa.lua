vim.opt_local.commentstring = "-- %s"
vim.opt_local.comments = "s1:{-,mb:-,ex:-},:--"
vim.opt_local.iskeyword:append("'")
vim.opt_local.omnifunc = "v:lua.vim.lsp.omnifunc"
vim.opt_local.tagfunc = "v:lua.vim.lsp.tagfunc"

---@type string[]
local command = vim.g.compa_command or { "compa", "lsp" }

-- One server serves all buffers, so that unsaved text in one file reaches the files that include it.
if vim.fn.executable(command[1]) == 1 then
  if not vim.lsp.get_client_by_id(vim.g.compa_client or 0) then
    -- `vim.lsp.start` came with Neovim 0.8.
    vim.g.compa_client = (vim.lsp.start or vim.lsp.start_client)({
      name = "compa",
      cmd = command,
      root_dir = vim.fn.getcwd(),
      flags = { debounce_text_changes = 20 },
    })
  end
  vim.lsp.buf_attach_client(0, vim.g.compa_client)
end
