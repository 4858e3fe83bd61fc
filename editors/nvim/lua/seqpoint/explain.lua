-- Shows the explanation of an expression in a window of its own.
local M = {}

local function client_of(buffer)
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == 'seqpoint' and vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
  end
end

local function on_explanation(err, explanation)
  if err then
    vim.notify('seqpoint: ' .. err.message, vim.log.levels.ERROR)
  elseif not explanation then
    vim.notify('seqpoint: there is no expression on this line')
  else
    local lines = vim.split(explanation.text:gsub('\n$', ''), '\n', { plain = true })
    require('seqpoint.page').open('evaluation-order', lines)
  end
end

-- Explains the expression at a TextDocumentPositionParams, by default at the cursor.
function M.show(buffer, position)
  local client = client_of(buffer)
  if not client then
    return vim.notify('seqpoint is not attached to this buffer', vim.log.levels.WARN)
  end
  position = position or vim.lsp.util.make_position_params(0, client.offset_encoding)
  if vim.fn.has('nvim-0.11') == 1 then
    client:request('seqpoint/explain', position, on_explanation, buffer)
  else
    client.request('seqpoint/explain', position, on_explanation, buffer)
  end
end

return M
