-- Before 0.11, Neovim gives each server's hover a window of its own: the second closes the first, or jumps into it.
-- So seqpoint's waits for the others, and is then shown together with theirs.
local M = {}

local interval, attempts = 20, 50 -- milliseconds, and how often

local function others_are_pending(context)
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    for _, request in pairs(client.id ~= context.client_id and client.requests or {}) do
      if request.method == context.method and request.bufnr == context.bufnr and request.type == 'pending' then
        return true
      end
    end
  end
  return false
end

local function show(result, context, config)
  if vim.api.nvim_get_current_buf() ~= context.bufnr then
    return -- the user has moved on, or has asked again to enter the window
  end
  local lines = vim.lsp.util.convert_input_to_markdown_lines(result.contents)
  local window = vim.b[context.bufnr].lsp_floating_preview
  if window and vim.api.nvim_win_is_valid(window) then
    if vim.w[window].seqpoint then
      return vim.api.nvim_set_current_win(window)
    end
    table.insert(lines, '---')
    vim.list_extend(lines, vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false))
    vim.api.nvim_win_close(window, true)
  end
  local options = vim.tbl_extend('force', config or {}, { focus_id = context.method })
  local _, opened = vim.lsp.util.open_floating_preview(lines, 'markdown', options)
  vim.w[opened].seqpoint = true
end

local function is_alone(context)
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = context.bufnr })
  return vim.tbl_count(clients or vim.lsp.buf_get_clients(context.bufnr)) < 2
end

-- The handler for textDocument/hover.
function M.handler(err, result, context, config)
  if is_alone(context) then
    return vim.lsp.handlers[context.method](err, result, context, config)
  end
  local function attempt(left)
    if left > 0 and others_are_pending(context) then
      return vim.defer_fn(function() attempt(left - 1) end, interval)
    end
    vim.schedule(function() show(result, context, config) end) -- after the handlers of answers that have just come
  end
  if result and result.contents then
    attempt(attempts)
  end
end

return M
