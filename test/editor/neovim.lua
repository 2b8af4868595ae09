-- Opens a.hedge, b.hedge and list.dtd with the set-up in setup.lua, uses them, and writes what it saw to seen.json.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'Gave up waiting for ' .. what)
end

local function lines_of(name)
  return vim.api.nvim_buf_get_lines(vim.fn.bufnr(name), 0, -1, false)
end

local function use()
  local seen = {}
  vim.o.hidden = true
  dofile('setup.lua')
  vim.cmd('edit a.hedge')

  wait_for('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.diagnostic.get(0)

  vim.api.nvim_win_set_cursor(0, { 3, 0 })
  vim.lsp.buf.hover()
  wait_for('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local float = vim.api.nvim_list_wins()[2]
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, false), '\n')
  vim.api.nvim_win_close(float, true)

  vim.lsp.codelens.refresh()
  wait_for('the lenses', function() return #vim.lsp.codelens.get(0) > 0 end)
  seen.lenses = vim.tbl_map(function(lens) return lens.command.title end, vim.lsp.codelens.get(0))

  vim.api.nvim_win_set_cursor(0, { 3, #'assert Many <: m::' })
  vim.lsp.buf.rename('Single')
  wait_for('the rename', function() return lines_of('a.hedge')[3]:find('Single') ~= nil end)
  seen.renamed = { lines_of('a.hedge')[3], lines_of('b.hedge')[1] }

  vim.api.nvim_buf_set_lines(0, 1, 2, false, { 'type Many = list[One[]]' })
  wait_for('the diagnostic to go', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('edit list.dtd')
  vim.api.nvim_buf_set_lines(0, 1, 2, false, { '<!ELEMENT list (item+)>' })
  wait_for('a break', function() return #vim.diagnostic.get(0) > 0 end)
  seen.breaks = vim.diagnostic.get(0)

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.ui.input = function(_, answer) answer('No list is empty.') end
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  vim.lsp.buf.code_action()
  wait_for('the break to be accepted', function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd('wall')
  seen.project = table.concat(vim.fn.readfile('hedgecheck.json'), '\n')
  vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
end

local ok, problem = pcall(use)
if not ok then io.stderr:write(problem) end
vim.cmd(ok and 'qall!' or 'cquit')
