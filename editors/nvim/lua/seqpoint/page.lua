-- A read-only window for an explanation or the page of a code. Each replaces the last.
local M = {}

local page -- its buffer

function M.open(name, lines, filetype)
  if page and vim.api.nvim_buf_is_valid(page) then
    vim.api.nvim_buf_delete(page, { force = true })
  end
  page = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(page, 0, -1, true, lines)
  vim.api.nvim_buf_set_name(page, 'seqpoint://' .. name)
  vim.bo[page].modifiable = false
  vim.bo[page].bufhidden = 'wipe'
  vim.cmd('botright sbuffer ' .. page)
  vim.bo[page].filetype = filetype or ''
  vim.wo.wrap = filetype ~= nil -- an explanation has tables and trees
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = page })
end

return M
