-- The client configuration, in the form that vim.lsp.config takes. require('seqpoint').setup uses it too.

-- Best first: a marker anywhere above a file wins over the ones after it.
local root_markers = { '.seqpoint.toml', 'compile_commands.json', '.git', 'compile_flags.txt' }

local function folder_with(marker, file)
  local dir, parent = file, vim.fn.fnamemodify(file, ':h')
  while parent ~= dir do
    dir, parent = parent, vim.fn.fnamemodify(parent, ':h')
    if vim.fn.getftype(dir .. '/' .. marker) ~= '' then
      return dir
    end
  end
end

-- Calls on_dir with the project's folder, or with nil if there is none; not at all for a buffer to leave alone.
local function root_dir(buffer, on_dir)
  local file = vim.api.nvim_buf_get_name(buffer)
  -- Neovim cannot match diagnostics to a buffer without a name. It calls .h, .H and .C files C++: the
  -- server decides.
  if file == '' or vim.bo[buffer].filetype == 'cpp' and not file:match('%.[hHC]$') then
    return
  end
  for _, marker in ipairs(root_markers) do
    local dir = folder_with(marker, file)
    if dir then
      return on_dir(dir)
    end
  end
  on_dir(nil)
end

local function before_init(params, config)
  -- Neovim 0.7 sends its settings in no other way, and later versions only after the first analysis has begun.
  params.initializationOptions = params.initializationOptions or (config.settings or {}).seqpoint
  -- Have diagnostics pushed. Neovim would pull only for visible buffers, and keep those apart from closed files'.
  params.capabilities.textDocument.diagnostic = nil
end

-- Neovim itself withdraws the diagnostics of attached buffers only.
local function on_exit(_, _, client_id)
  vim.schedule(function()
    -- One by one: given no buffer, 0.7 stumbles over those that have been wiped out.
    for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
      vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(client_id), buffer)
    end
  end)
end

return {
  cmd = { 'seqpoint', 'lsp' },
  filetypes = { 'c', 'cpp' },
  root_dir = root_dir,
  before_init = before_init,
  on_exit = on_exit,
  handlers = {
    ['textDocument/hover'] = require('seqpoint.hover').handler,
    ['textDocument/publishDiagnostics'] = require('seqpoint.marks').handler,
  },
  commands = {
    ['seqpoint.showExplanation'] = function(command, context)
      require('seqpoint.explain').show(context.bufnr, command.arguments[1])
    end,
  },
}
