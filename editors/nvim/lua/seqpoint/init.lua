-- Starts seqpoint for C buffers, in Neovim 0.7 and later.
local M = {}

-- What vim.lsp.enable does from 0.11 on: one server for each project, attached to its buffers.
local function enable(config)
  local clients = {} -- by root; '' for the files outside any project

  local function start(root)
    if vim.fn.executable(config.cmd[1]) == 0 then
      vim.notify(config.cmd[1] .. ' is not executable: install seqpoint, or set cmd', vim.log.levels.WARN)
      return nil
    end
    local own = vim.tbl_extend('force', config, { name = 'seqpoint' })
    own.root_dir = root
    own.flags = own.flags or { debounce_text_changes = 0 }
    return vim.lsp.start_client(own)
  end

  local function find_root(buffer, on_dir)
    if type(config.root_dir) == 'function' then
      return config.root_dir(buffer, on_dir)
    end
    require('seqpoint.config').root_dir(buffer, function() -- it knows which buffers to leave alone
      on_dir(config.root_dir)
    end)
  end

  local function attach(buffer)
    if not vim.tbl_contains(config.filetypes, vim.bo[buffer].filetype) or vim.bo[buffer].buftype ~= '' then
      return
    end
    find_root(buffer, function(root)
      local key = root or ''
      if not clients[key] or vim.lsp.client_is_stopped(clients[key]) then
        clients[key] = start(root)
      end
      if clients[key] then
        vim.lsp.buf_attach_client(buffer, clients[key])
      end
    end)
  end

  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('seqpoint', { clear = true }),
    callback = function(event)
      attach(event.buf)
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    attach(buffer)
  end
end

-- The overrides are fields of the client configuration, such as cmd, settings or on_attach.
function M.setup(overrides)
  M.cmd = type((overrides or {}).cmd) == 'table' and overrides.cmd or nil -- for :checkhealth
  if vim.lsp.enable then
    vim.lsp.config('seqpoint', overrides or {})
    vim.lsp.enable('seqpoint')
  else
    enable(vim.tbl_extend('force', require('seqpoint.config'), overrides or {}))
  end
end

return M
