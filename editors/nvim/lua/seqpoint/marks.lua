-- Marks the other access of each finding, without a second diagnostic. As a handler of vim.diagnostic, it is shown
-- and hidden together with the diagnostics.
local M = {}

local name = 'seqpoint/marks'

local function marks_of(namespace)
  return vim.api.nvim_create_namespace(name .. '/' .. namespace)
end

-- Returns the line and byte of an LSP position, or nothing if the text has since become too short.
local function locate(buffer, position)
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1]
  local arguments = vim.fn.has('nvim-0.11') == 1 and { 'utf-16', position.character } or { position.character, true }
  local found, byte = pcall(vim.str_byteindex, line, unpack(arguments))
  if found then
    return position.line, byte
  end
end

local function highlight(buffer, namespace, group, line, column, end_line, end_column)
  local options = { end_row = end_line, end_col = end_column, hl_group = group, strict = false }
  vim.api.nvim_buf_set_extmark(buffer, marks_of(namespace), line, column, options)
end

local function mark_other_access(buffer, namespace, other)
  local line, column = locate(buffer, other.range.start)
  local end_line, end_column = locate(buffer, other.range['end'])
  if line and end_line and vim.uri_to_fname(other.uri) == vim.api.nvim_buf_get_name(buffer) then
    highlight(buffer, namespace, 'SeqpointOtherAccess', line, column, end_line, end_column)
  end
end

local function show(namespace, buffer, diagnostics)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    return -- the server publishes again when the file is opened
  end
  vim.cmd('highlight default SeqpointOtherAccess cterm=underline gui=underline') -- a colour scheme clears it
  for _, d in ipairs(diagnostics) do
    local sent = (d.user_data or {}).lsp or {}
    if sent.relatedInformation and sent.relatedInformation[1] then
      mark_other_access(buffer, namespace, sent.relatedInformation[1].location)
    end
    -- Later versions fade what is unnecessary themselves.
    if vim.fn.has('nvim-0.9') == 0 and vim.tbl_contains(sent.tags or {}, 1) then
      highlight(buffer, namespace, 'NonText', d.lnum, d.col, d.end_lnum, d.end_col)
    end
  end
end

local function hide(namespace, buffer)
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_clear_namespace(buffer, marks_of(namespace), 0, -1)
  end
end

local enabled = {} -- by namespace

-- The handler for textDocument/publishDiagnostics.
function M.handler(err, result, context, config)
  local namespace = vim.lsp.diagnostic.get_namespace(context.client_id)
  if not enabled[namespace] then
    enabled[namespace] = true
    vim.diagnostic.handlers[name] = { show = show, hide = hide }
    vim.diagnostic.config({ [name] = true }, namespace)
  end
  return vim.lsp.handlers[context.method](err, result, context, config)
end

return M
